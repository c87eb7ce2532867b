import type * as z from 'zod';
import { listOf } from '../common/wording';
import { formatPath, type Fault, type JsonPath } from './faults';
import { unknownName } from './unknown-name';

export type Checked<Value> = { value: Value; faults?: undefined } | { faults: Fault[] };

type DescribeUnknown = typeof unknownName;

interface SchemaFault extends Fault {
  readonly missing?: boolean;
}

/**
 * Checks a JSON value, and says what is wrong with it in a user's words.
 * @param describeUnknown Words a key or a choice that the schema does not have.
 */
export function validate<Output>(
  schema: z.ZodType<Output>,
  json: unknown,
  describeUnknown: DescribeUnknown = unknownName,
): Checked<Output> {
  const result = schema.safeParse(json, { error: defaultMessage, reportInput: true });
  return result.success ? { value: result.data } : { faults: explainAll(result.error.issues, describeUnknown) };
}

const MOST_FAULTS_IN_A_LINE = 5;

/** For where there is room for one line only, as in the reply to a request. */
export function summarise(faults: readonly SchemaFault[]): string {
  const texts = faults.slice(0, MOST_FAULTS_IN_A_LINE).map(({ path, message, missing }) => {
    if (missing) return `"${formatPath(path)}" is missing`;
    return path.length > 0 ? `"${formatPath(path)}": ${message}` : message;
  });
  return texts.join('; ').replace(/(?<![.?])$/, '.');
}

const NOUNS: Readonly<Record<string, string>> = {
  object: 'an object in { }',
  array: 'a list in [ ]',
  string: 'text in double quotes',
  number: 'a number, without quotes',
  int: 'a whole number',
  boolean: 'true or false',
};

const KEY_SEPARATOR = ', ';

function defaultMessage(issue: z.core.$ZodRawIssue): string | undefined {
  // Only here is the object's schema at hand, so its keys travel on as the message.
  if (issue.code === 'unrecognized_keys') return Object.keys((issue.inst as z.ZodObject).shape).join(KEY_SEPARATOR);
  if (issue.code === 'invalid_type') return `expected ${NOUNS[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value') return `expected ${listOf(issue.values)}`;
  if (issue.code === 'too_big' && issue.origin === 'number') return `it must be at most ${issue.maximum}`;
  if (issue.code === 'too_big' && issue.origin === 'array')
    return `a list here can have at most ${issue.maximum} entries`;
  if (issue.code === 'too_small' && issue.minimum === 1 && issue.origin !== 'number') return 'this cannot be empty';
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `it must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  }
  return undefined;
}

/** Faults are compared with one another, and a generated file may have one in each of its entries. */
const MOST_EXPLAINED = 50;

function explainAll(issues: readonly z.core.$ZodIssue[], describeUnknown: DescribeUnknown): SchemaFault[] {
  const faults = issues.slice(0, MOST_EXPLAINED).flatMap((issue) => explain(issue, describeUnknown));
  // A misspelt key is one mistake, though it also leaves the right key missing.
  const meant = faults.filter((fault) => fault.inKey).map((fault) => [...fault.path.slice(0, -1), fault.suggestion]);
  return faults.filter((fault) => !fault.missing || !meant.some((path) => path.join() === fault.path.join()));
}

function explain(issue: z.core.$ZodIssue, describeUnknown: DescribeUnknown): SchemaFault[] {
  const path = issue.path as JsonPath;
  const key = path.at(-1);
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(KEY_SEPARATOR).filter((each) => each !== '$schema');
    return issue.keys
      .slice(0, MOST_EXPLAINED)
      .map((each) => ({ path: [...path, each], inKey: true, ...describeUnknown('key', each, known) }));
  }
  // An issue of a discriminated union is about one key, but carries the whole object.
  const discriminator = issue.code === 'invalid_union' ? issue.discriminator : undefined;
  const input = discriminator ? (issue.input as Record<string, unknown>)[discriminator] : issue.input;
  if (input === undefined && typeof key === 'string') return [{ path, message: `"${key}" is missing`, missing: true }];
  const choices = 'values' in issue ? issue.values : 'options' in issue ? (issue.options as unknown[]) : [];
  if (typeof input === 'string' && typeof choices[0] === 'string') {
    return [{ path, ...describeUnknown(typeof key === 'string' ? key : 'value', input, choices.map(String)) }];
  }
  const branches = issue.code === 'invalid_union' ? issue.errors : [];
  const meant = intendedBranch(branches.map((branch) => explainAll(branch, describeUnknown)));
  return meant?.map((fault) => ({ ...fault, path: [...path, ...fault.path] })) ?? [{ path, message: issue.message }];
}

/** The faults of the alternative that the value was meant to be, judged by its type and its keys. */
function intendedBranch(branches: readonly SchemaFault[][]): SchemaFault[] | undefined {
  const strangeKeys = (faults: SchemaFault[]): SchemaFault[] =>
    faults.filter(({ inKey, path }) => inKey && path.length === 1);
  const strangeness = (faults: SchemaFault[]): number =>
    strangeKeys(faults).reduce((sum, { suggestion }) => sum + (suggestion ? 1 : 2), 0);
  const ofRightType = branches.filter((faults) => faults.every(({ path }) => path.length > 0));
  const complete = ofRightType.filter((faults) => !faults.some(({ path, missing }) => missing && path.length === 1));
  const intended = complete.sort((first, second) => strangeness(first) - strangeness(second)).at(0);
  return intended?.map((fault) => {
    const [key] = fault.path;
    const isKnownElsewhere = ofRightType.some((faults) => strangeKeys(faults).every(({ path }) => path[0] !== key));
    if (!strangeKeys(intended).includes(fault) || !isKnownElsewhere) return fault;
    return { path: fault.path, inKey: true, message: `"${key}" cannot be used together with the other keys here` };
  });
}

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { formatAddress } from '../../common/numbers';
import { checkedAddress, codeBreakpoint, functionAddress } from '../../debugger/breakpoints/code-breakpoint';
import { dataBreakpoint } from '../../debugger/breakpoints/data-breakpoint';
import { EXCEPTION_FILTERS, exceptionBreakpoint } from '../../debugger/breakpoints/exception-filters';
import type { Debuggee } from '../../debugger/debuggee';
import { RequestError } from '../../debugger/request-error';
import { parseAccessName } from '../access-names';
import { BreakpointStore, type Wish } from '../breakpoint-store';
import { checkedRange, rangeOfDataId, rangeOfTerm } from '../data-ids';
import { sourceSchema } from '../locations';
import type { Feature, Session } from '../session';

const text = z.string().optional();
const ruleSchema = z.object({ condition: text, hitCondition: text, logMessage: text });

const sourceBreakpointsSchema = z.object({
  source: sourceSchema,
  breakpoints: z.array(ruleSchema.extend({ line: z.int() })).optional(),
  lines: z.array(z.int()).default([]),
});
const functionSchema = ruleSchema.extend({ name: z.string() });
const instructionSchema = ruleSchema.extend({ instructionReference: z.string(), offset: z.int().optional() });
const dataSchema = ruleSchema.extend({
  dataId: z.string(),
  accessType: z.enum(['read', 'write', 'readWrite']).default('write'),
});
const filtersSchema = z.object({
  filters: z.array(z.string()).default([]),
  filterOptions: z.array(z.object({ filterId: z.string(), condition: text })).default([]),
});

/** The five requests that each replace one set of breakpoints. */
export const breakpointRequests: Feature = (session) => {
  const store = new BreakpointStore(session);

  function handleSet<Schema extends z.ZodType>(
    command: string,
    schema: Schema,
    bind: (wanted: z.output<Schema>, debuggee: Debuggee, id: number) => ReturnType<Wish['bind']>,
  ): void {
    session.handle(command, z.object({ breakpoints: z.array(schema) }), ({ breakpoints }) => ({
      breakpoints: store.replace(
        command,
        breakpoints.map((wanted) => ({ key: JSON.stringify(wanted), bind: (...rest) => bind(wanted, ...rest) })),
      ),
    }));
  }

  session.handle('setBreakpoints', sourceBreakpointsSchema, ({ source, breakpoints, lines }) => {
    const file = session.locations.programFileOf(source);
    const wanted = breakpoints ?? lines.map((line) => ({ line }));
    const wishes = sourceWishes(session, file, wanted);
    return { breakpoints: store.replace(`source ${session.files.paths.key(file)}`, wishes) };
  });

  handleSet('setFunctionBreakpoints', functionSchema, (wanted, debuggee, id) => {
    const watched = parseAccessName(wanted.name);
    if (watched) {
      const range = checkedRange(rangeOfTerm(debuggee.expressions.compile(watched.target).term));
      return { breakpoint: dataBreakpoint(debuggee, id, { ...range, ...watched.accesses }, wanted) };
    }
    const address = functionAddress(debuggee, wanted.name);
    const breakpoint = codeBreakpoint(debuggee, id, { reason: 'function breakpoint', addresses: [address] }, wanted);
    return { breakpoint, place: placeOf(session, address) };
  });

  handleSet('setInstructionBreakpoints', instructionSchema, (wanted, debuggee, id) => {
    const address = checkedAddress(session.locations.address(wanted.instructionReference, wanted.offset));
    const breakpoint = codeBreakpoint(debuggee, id, { reason: 'instruction breakpoint', addresses: [address] }, wanted);
    return { breakpoint, place: placeOf(session, address) };
  });

  handleSet('setDataBreakpoints', dataSchema, (wanted, debuggee, id) => {
    const accesses = { reads: wanted.accessType !== 'write', writes: wanted.accessType !== 'read' };
    const range = { ...rangeOfDataId(debuggee, wanted.dataId), ...accesses };
    return { breakpoint: dataBreakpoint(debuggee, id, range, wanted) };
  });

  session.handle('setExceptionBreakpoints', filtersSchema, ({ filters, filterOptions }) => {
    const wanted = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
    const wishes = wanted.map(({ filterId, condition }): Wish => ({
      key: JSON.stringify([filterId, condition]),
      bind(debuggee, id) {
        const filter = EXCEPTION_FILTERS.find((each) => each.id === filterId);
        if (!filter) throw new RequestError(`There is no exception filter "${filterId}".`);
        return { breakpoint: exceptionBreakpoint(debuggee, id, filter, condition) };
      },
    }));
    return { breakpoints: store.replace('exceptions', wishes) };
  });
};

type WantedLine = z.output<typeof ruleSchema> & { line: number };

function sourceWishes({ locations, current }: Session, file: string, wanted: readonly WantedLine[]): Wish[] {
  const { lineShift } = locations;
  // After an edit, one line number may mean another line of the program.
  const version = current?.debuggee.binding.refresh(file) ?? 0;
  return wanted.map((each) => ({
    key: JSON.stringify([each, version]),
    place: { line: each.line },
    bind(debuggee, id) {
      const { built, line } = debuggee.binding.bind(file, each.line - lineShift);
      const addresses = debuggee.source.addressesOf(built);
      const breakpoint = codeBreakpoint(debuggee, id, { reason: 'breakpoint', addresses, line: built }, each);
      const place = { source: locations.source(file), line: line + lineShift };
      return { breakpoint, place: { ...place, instructionReference: formatAddress(addresses[0]) } };
    },
  }));
}

function placeOf({ debuggee, locations }: Session, address: number): Partial<DebugProtocol.Breakpoint> {
  const line = debuggee.source.linesAt(address)[debuggee.source.levelAt(address)];
  return { instructionReference: formatAddress(address), ...(line && locations.ofProgram(line)) };
}

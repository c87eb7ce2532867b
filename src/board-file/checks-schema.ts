import * as z from 'zod';
import { describeUnknownRule, isRuleName, RULE_NAMES, RULES, type RuleSettings } from '../chip/rules';

const level = z.enum(['off', 'hint', 'warning', 'error']);
const error = 'expected false, or levels by rule such as { "read-modify-write": "off" }';

/** A project's `RuleSettings` in a board file, where each rule has its own help. */
export function checksSchema(): z.ZodType<RuleSettings> {
  const levels = RULE_NAMES.map((name) => [name, level.optional().describe(`${RULES[name].title}.`)] as const);
  return z.union([z.boolean(), z.strictObject(Object.fromEntries(levels))], { error });
}

/** The same for a launch configuration, whose schema goes into the extension's manifest and so is kept short. */
export const briefChecksSchema = z
  .union([z.boolean(), z.record(z.string(), level).meta({ propertyNames: { enum: RULE_NAMES } })], { error })
  .superRefine((settings, context) => {
    const unknown = Object.keys(settings).find((name) => !isRuleName(name));
    if (unknown !== undefined) context.addIssue({ code: 'custom', message: describeUnknownRule(unknown) });
  });

/** The words of the dialect, in lower case, for the grammar and for completion. */
import { DIRECTIVES } from './directives/table';
import { SPELLINGS } from './instructions/spellings';
import { PREDEFINED } from './symbols/predefined';

export { FUNCTION_NAMES } from './expressions/functions';

/** Without `=`, `:=` and the spellings with a dot. `set` is an instruction too. */
export const DIRECTIVE_NAMES: readonly string[] = DIRECTIVES.flatMap(({ names }) => names).filter((name) =>
  /^\w/.test(name),
);

/** With every size suffix, and `di`. */
export const INSTRUCTION_NAMES: readonly string[] = [...SPELLINGS.keys()].map((name) => name.toLowerCase()).sort();

export const PREDEFINED_NAMES: readonly string[] = [...PREDEFINED.keys()].map((name) => name.toLowerCase());

// Writes docs/checks.md from the rules.
import { MANUAL } from '../../src/checks/finding';
import { MOST_FINDINGS_PER_RULE } from '../../src/checks/finding-log';
import { Patience } from '../../src/checks/set-ups';
import { IGNORE_WORD } from '../../src/checks/sources';
import { RULE_GROUPS, RULE_NAMES } from '../../src/chip/rules';
import type { RuleInfo, RuleTable } from '../../src/chip/rules/rule-types';
import { UNCHECKED_RULES } from '../../src/chip/rules/unchecked';
import { formatCount } from '../../src/common/numbers';
import { table } from '../lib/markdown';

// The packages hold this page without the others, so it links to none of them.
const INTRODUCTION = `<!-- Written by npm run generate from src/chip/rules. Edit those files, not this one. -->

# Checks

An emulator forgives much that a board does not. So while firmware runs, it is checked against ${RULE_NAMES.length} rules, from the
datasheet and from good practice. A breach is reported as a *finding*, which gives the line, what the chip would do, and
how to fix it. A finding that repeats is counted.

\`\`\`
main.asm:4:9: warning: SET reads PCCR and writes it back, which that register forbids. The chip does not read back what was written, so the other bits are overwritten with wrong values. Keep a copy in RAM, change that, and write the whole register with LD. (3 times) [read-modify-write]
\`\`\`

| Where | What you get |
| --- | --- |
| While typing | The breaches that the text alone proves. |
| F5 | Findings in the Problems view, where the rule's name links to its entry here. A finding stays until its line is edited or the program is launched again. Going back in time does not count it again. |
| Breakpoints view | **Findings** stops on warnings and errors, also in Reverse Continue. Its condition names rules, or is \`hints\` to add the hints. |
| \`tlcs900 run\` | Findings on standard error when the run ends, and under \`findings\` with \`--json\`. They do not change the exit status. |
| \`tlcs900 test\` | \`expectNoFindings\` fails a test on a warning or an error. |

An **error** sends the program astray. A **warning** breaks a rule that Toshiba states, or that follows from how the chip
works. A **hint** is advice, or rests on a fact that no Toshiba page confirms; a finding of any rule becomes a hint
when its register or bit is unconfirmed, and then says so. No rule has been tried on a real chip.

Firmware writes its registers one at a time, so a set-up may be wrong for a moment. It is reported only if it is still
wrong at a HALT, at the end of the run, or after a number of states (periods of the system clock): ${formatCount(Patience.brief)} for PWM and
PPG values, ${formatCount(Patience.usual)} for the registers of one peripheral, and ${formatCount(Patience.long)} for a missing pin or clock.

Each rule is reported at ${MOST_FINDINGS_PER_RULE} places at most.

## Switching rules off

For one line, put \`${IGNORE_WORD}\` and the rules' names in a comment on that line, or alone on the line above. Without
names it covers every rule. On a macro's call it covers the whole expansion. A reason may follow the names.

\`\`\`
        cp      (magic),5Ah     ; ${IGNORE_WORD} uninitialised-read: tells a warm start from a cold one
\`\`\`

For a project, use \`checks\` in the board file. A rule can be \`off\`, \`hint\`, \`warning\` or \`error\`, and \`"checks": false\`
turns them all off.

\`\`\`json
{ "checks": { "rom-write": "off", "level-seven": "error" } }
\`\`\`

A launch configuration takes the same key, and \`tlcs900 run\` has \`--ignore RULE\` and \`--no-checks\`. These win over the
board file.

## Cost

Checks act when a register is accessed, an interrupt is taken or an instruction first executes, so code that only
computes runs as fast as without them. \`docs/performance.md\` in the repository has the figures.`;

function entry(name: string, rule: RuleInfo): string {
  const { severity, title, effect, fix, basis, spares, onlyHints, note, inText } = rule;
  const facts = [
    `**On the chip:** ${effect}`,
    `**Fix:** ${fix}`,
    ...(spares ? [`**Not reported:** ${spares}`] : []),
    ...(onlyHints ? [`**Only a hint:** ${onlyHints}`] : []),
    ...(note ? [`**Note:** ${note}`] : []),
    `**Severity:** ${severity}${inText ? ', also shown while typing' : ''}. **Basis:** ${basis}.`,
  ];
  return [`### ${name}`, `${title}.`, facts.map((fact) => `- ${fact}`).join('\n')].join('\n\n');
}

export function generate(): Record<string, string> {
  const groups = Object.entries<RuleTable>(RULE_GROUPS);
  const links = (rules: RuleTable): string[] => Object.keys(rules).map((name) => `[${name}](#${name})`);
  const parts = [
    INTRODUCTION,
    '## The rules',
    table(
      ['Group', 'Rules'],
      groups.map(([group, rules]) => [group, links(rules).join(', ')]),
    ),
    'The last section lists the [rules that are not checked](#rules-that-are-not-checked).',
    ...groups.flatMap(([group, rules]) => [
      `## ${group}`,
      ...Object.entries(rules).map(([name, rule]) => entry(name, rule)),
    ]),
    '## Rules that are not checked',
    table(
      ['Block', 'Rule', 'Why not'],
      UNCHECKED_RULES.map(({ block, rule, reason }) => [block, rule, reason]),
    ),
  ];
  return { [MANUAL]: `${parts.join('\n\n')}\n` };
}

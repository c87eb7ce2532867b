import { diagnosticOf, type Finding } from '../../checks/finding';
import { describeUnknownRule, isRuleName } from '../../chip/rules';
import { formatDiagnostic } from '../../common/diagnostics';
import type { Debuggee } from '../debuggee';
import { RequestError } from '../request-error';
import type { ExceptionFilter } from './exception-filters';

const HINTS = 'hints';

export const FINDINGS_FILTER: ExceptionFilter = {
  id: 'findings',
  label: 'Findings',
  description: 'Stop where the firmware breaks a rule of the chip. The condition chooses which rules.',
  onByDefault: false,
  conditionHelp: `Rules such as read-modify-write. Empty means every warning and error; "${HINTS}" adds the hints.`,
  watch(debuggee, raise, condition) {
    const words: readonly string[] = condition.toLowerCase().match(/[^\s,;|]+/g) ?? [];
    const rules = words.filter((word) => word !== HINTS);
    const unknown = rules.find((rule) => !isRuleName(rule));
    if (unknown) throw new RequestError(describeUnknownRule(unknown));
    const isWanted = ({ rule, severity }: Finding): boolean =>
      rules.length > 0 ? rules.includes(rule) : severity !== 'hint' || words.includes(HINTS);

    const { checker, machine } = debuggee;
    return checker.changed.listen((_, finding) => {
      if (!finding || !isWanted(finding)) return;
      const isUnderWay = checker.moment === 'during' && machine.cpu.slice.instruction === finding.address;
      raise({
        description: `Paused on ${finding.rule}`,
        explanation: describeFinding(debuggee, finding),
        showCause: isUnderWay ? 'always' : undefined,
      });
    });
  },
};

export function describeFinding({ program }: Debuggee, finding: Finding): string {
  return `${formatDiagnostic(diagnosticOf(finding, program.path))} [${finding.rule}]`;
}

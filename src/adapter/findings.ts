import type { Finding } from '../checks/finding';
import { formatDiagnostic, type Diagnostic } from '../common/diagnostics';
import { describeFinding } from '../debugger/breakpoints/findings-filter';
import type { Debuggee } from '../debugger/debuggee';
import { NO_ARGUMENTS } from './connection';
import type { CustomEvents } from './custom-protocol';
import type { Feature, Session } from './session';

/** How often a running program's findings are sent again when only their counts have changed. */
const RECOUNT_MILLISECONDS = 1000;

/** Tells the client what the checks find. */
export const findings: Feature = (session) => {
  let outlet: Outlet | undefined;
  session.launched.listen((debuggee) => (outlet = new Outlet(session, debuggee)));
  session.flushing.listen(() => outlet?.flush());
  session.handle('tlcs900/findings', NO_ARGUMENTS, () => session.launch && outlet?.body);
};

/** The findings up to the end of history, on their way to the client. Going back does not take them away. */
class Outlet {
  private shown = new Map<string, Finding>();
  private readonly printed = new Set<string>();
  private change: 'none' | 'counts' | 'list' = 'none';
  private sentAt = -Infinity;

  constructor(
    private readonly session: Session,
    private readonly debuggee: Debuggee,
  ) {
    const { timeline, checker } = debuggee;
    checker.changed.listen((key, finding) => {
      if (timeline.replaying) return;
      this.change = finding && this.shown.has(key) && this.change !== 'list' ? 'counts' : 'list';
      if (finding) this.shown.set(key, finding);
      else this.shown.delete(key);
    });
    timeline.futureDiscarded.listen(() => {
      this.shown = checker.findingsByKey;
      this.change = 'list';
      this.flush();
    });
    for (const diagnostic of checker.diagnostics) this.print(formatDiagnostic(diagnostic), diagnostic);
    this.send();
  }

  get body(): CustomEvents['tlcs900/findings'] {
    return { program: this.debuggee.program.path, findings: [...this.shown.values()] };
  }

  flush(): void {
    const isRecent = this.debuggee.state === 'running' && this.session.host.now() - this.sentAt < RECOUNT_MILLISECONDS;
    if (this.change === 'none' || (this.change === 'counts' && isRecent)) return;
    for (const [key, finding] of this.shown) {
      if (finding.severity === 'hint' || this.printed.has(key)) continue;
      this.printed.add(key);
      this.print(describeFinding(this.debuggee, { ...finding, count: 1 }), finding);
    }
    this.send();
  }

  private send(): void {
    this.change = 'none';
    this.sentAt = this.session.host.now();
    this.session.send('tlcs900/findings', this.body);
  }

  private print(text: string, { file, line }: Pick<Diagnostic, 'file' | 'line'>): void {
    this.session.console.line(text, 'console', file !== undefined && line !== undefined ? { file, line } : undefined);
  }
}

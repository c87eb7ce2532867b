import { BuildError, formatDiagnostic, InputError, type Diagnostic } from '../common/diagnostics';
import { Debuggee } from '../debugger/debuggee';
import { loadTarget } from '../loader/load-target';
import { checked, PresentedError } from './connection';
import type { CustomEvents } from './custom-protocol';
import { launchSettingsSchema, type LaunchSettings } from './launch-settings';
import { ScenarioDriver, scenarioOf } from './scenario';
import type { Session } from './session';

const MOST_DIAGNOSTICS_PRINTED = 50;

/**
 * Builds the program and makes it the session's, standing at power-on. If that fails, any earlier one stays.
 * @throws RequestError
 */
export function launch(session: Session, configuration: Readonly<Record<string, unknown>>): void {
  const { files, host } = session;
  let settings: LaunchSettings | undefined;
  let debuggee: Debuggee;
  let boardFile: string | undefined;
  try {
    const scenario = scenarioOf(session, configuration);
    const given = { ...configuration, ...scenario?.target };
    settings = withAbsolutePaths(session, checked(launchSettingsSchema, given, 'Launch configuration'));
    const target = loadTarget(files, settings);
    const { program, board, diagnostics } = target;
    boardFile = target.boardFile;
    const historyBytes = settings.historyMegabytes * 2 ** 20;
    const { speed, checks } = settings;
    debuggee = new Debuggee({ program, board, files, host, speed, historyBytes, checks });
    if (scenario) debuggee.driver = new ScenarioDriver(session, debuggee, scenario);
    report(session, settings.program, diagnostics);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report(session, settings?.program ?? String(configuration.scenario), error.diagnostics);
    throw refusal(error);
  }
  session.current?.debuggee.runner.abandon();
  session.current = { debuggee, settings, boardFile, configuration, noDebug: configuration.noDebug === true };
  session.launched.emit(debuggee, session.current);
  debuggee.timeline.begin();
}

function withAbsolutePaths({ files, locations }: Session, settings: LaunchSettings): LaunchSettings {
  const folder = files.paths.resolve(process.cwd(), settings.cwd ?? '.');
  const absolute = (path: string): string => files.paths.resolve(folder, locations.fileOf(path));
  const { program, board, symbols, includePaths } = settings;
  return {
    ...settings,
    cwd: folder,
    program: absolute(program),
    board: typeof board === 'string' ? absolute(board) : board,
    symbols: symbols === undefined ? undefined : absolute(symbols),
    includePaths: includePaths.map(absolute),
  };
}

function report(session: Session, program: string, diagnostics: readonly Diagnostic[]): void {
  session.send('tlcs900/diagnostics', { program, diagnostics } satisfies CustomEvents['tlcs900/diagnostics']);
  for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS_PRINTED)) {
    const { file, line, severity } = diagnostic;
    const place = file !== undefined && line !== undefined ? { file, line } : undefined;
    session.console.line(formatDiagnostic(diagnostic), severity === 'error' ? 'stderr' : 'console', place);
  }
  session.console.flush();
}

/** A fault on a line is better shown there, in the Problems view, than in a dialog. */
function refusal(error: InputError): PresentedError {
  const errors = error.diagnostics.filter(({ severity }) => severity === 'error');
  const [first = error.diagnostics[0]] = errors;
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  const hasLine = error instanceof BuildError || first.line !== undefined;
  return new PresentedError(formatDiagnostic(first) + more, !hasLine);
}

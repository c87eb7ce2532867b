/** Decides when the open programs are assembled, and sends the diagnostics that have changed. */
import type { Connection } from 'vscode-languageserver';
import { clamp } from '../common/numbers';
import { diagnosticsByUri } from './features/diagnostics';
import type { Analysis } from './workspace/analysis';
import type { Workspace } from './workspace/workspace';

/** Long enough for a burst of edits, such as a rename's, to arrive. */
const SHORTEST_WAIT_MILLISECONDS = 5;
/** The wait grows with the time that assembly takes, so that a slow program is assembled in a pause in the typing. */
const WAIT_SHARE = 1 / 8;
const LONGEST_WAIT_MILLISECONDS = 500;
/** Not every editor watches files, and none watches include folders outside the workspace. */
const POLL_MILLISECONDS = 1000;

export class Publisher {
  /** What each file was last sent, as JSON, with the version that it was for. */
  private sent = new Map<string, string>();
  private readonly drawn = new WeakSet<Analysis>();
  private waiting: NodeJS.Timeout | undefined;
  /** The last two. The shorter counts, since the first of all runs on cold code. */
  private durations = [0, 0];
  private readonly poller = setInterval(() => this.guarded(() => this.workspace.refresh()), POLL_MILLISECONDS).unref();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    /** Asks the client to fetch hints and colours again. */
    private readonly redraw: () => void,
  ) {
    workspace.outdated.listen(() => this.schedule());
  }

  schedule(): void {
    clearTimeout(this.waiting);
    const share = WAIT_SHARE * Math.min(...this.durations);
    const wait = clamp(share, SHORTEST_WAIT_MILLISECONDS, LONGEST_WAIT_MILLISECONDS);
    this.waiting = setTimeout(() => this.guarded(() => this.publish()), wait);
  }

  /** The file is answered again even if nothing has changed, since the client starts it afresh. */
  forget(uri: string): void {
    if (this.sent.has(uri)) this.sent.set(uri, '');
  }

  dispose(): void {
    clearTimeout(this.waiting);
    clearInterval(this.poller);
  }

  private publish(): void {
    const { workspace, connection } = this;
    const { documents } = workspace;
    const started = performance.now();
    workspace.refresh();
    clearTimeout(this.waiting);
    const programs = workspace.openPrograms();
    const found = diagnosticsByUri(workspace, programs);
    this.durations = [this.durations[1], performance.now() - started];

    const open = documents.openPaths.map((path) => documents.uriOf(path));
    const current = new Set([...found.keys(), ...open]);
    const earlier = this.sent;
    this.sent = new Map();
    // Clearing comes first: two spellings of a URI can be one file to the client.
    for (const uri of [...[...earlier.keys()].filter((each) => !current.has(each)), ...current]) {
      const message = { uri, version: documents.versionOf(documents.pathOf(uri)), diagnostics: found.get(uri) ?? [] };
      const json = JSON.stringify(message);
      if (current.has(uri)) this.sent.set(uri, json);
      // If sending fails the client has gone, and the server is about to end.
      if (earlier.get(uri) !== json) connection.sendDiagnostics(message).catch(() => undefined);
    }
    // A client redraws the file that was edited, but does not know that the rest of its program changes with it.
    if (programs.some((each) => each.hasIncludes && !this.drawn.has(each))) this.redraw();
    for (const each of programs) this.drawn.add(each);
  }

  /** Nothing catches what a timer throws, and the server must outlive a fault of its own. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.connection.console.error(`Checking failed: ${String(error)}. This is a fault in tlcs900.`);
    }
  }
}

import type { DebugProtocol } from '@vscode/debugprotocol';
import type * as z from 'zod';
import type { FileSystem } from '../common/files';
import { Signal } from '../common/signal';
import type { Debuggee } from '../debugger/debuggee';
import type { Navigator } from '../debugger/navigator';
import { RequestError } from '../debugger/request-error';
import type { Host } from '../debugger/runner';
import type { Connection, Handler } from './connection';
import { DebugConsole } from './debug-console';
import type { LaunchSettings } from './launch-settings';
import { Locations } from './locations';
import { Values } from './values';

/** The chip has one thread of execution. */
export const THREAD_ID = 1;

/** A part of the adapter. It is called once for each client, and registers its requests and listeners. */
export type Feature = (session: Session) => void;

export interface Launch {
  readonly debuggee: Debuggee;
  readonly settings: LaunchSettings;
  /** The file that the board came from, if any. */
  readonly boardFile?: string;
  /** The configuration as the client sent it, for features that have keys of their own. */
  readonly configuration: Readonly<Record<string, unknown>>;
  /** Run without debugging: nothing stops the program. */
  readonly noDebug: boolean;
}

/** What the features of one client's adapter share. */
export class Session {
  /**
   * At each launch and restart, before the first snapshot is taken: the time to join `machine.saved` and to listen to
   * the new machine. Listeners on the old one need not be removed.
   */
  readonly launched = new Signal<Debuggee, Launch>();
  /** Batched output is due: a few dozen times a second while running, and before each `stopped`. */
  readonly flushing = new Signal();
  readonly locations = new Locations(this);
  readonly values = new Values(this);
  readonly console: DebugConsole;
  /** What the client said of itself, once it has. */
  client: Partial<DebugProtocol.InitializeRequestArguments> | undefined;
  current: Launch | undefined;
  /** Between `launch` and `configurationDone`, when the program must not move yet. */
  configuring = false;

  constructor(
    readonly connection: Connection,
    readonly files: FileSystem,
    readonly host: Host,
  ) {
    this.console = new DebugConsole(this);
  }

  requireClient(): void {
    if (!this.client) throw new RequestError('"initialize" must come first.');
  }

  /** @throws RequestError before a launch. */
  get launch(): Launch {
    if (!this.current) throw new RequestError('No program has been launched.');
    return this.current;
  }

  get debuggee(): Debuggee {
    return this.launch.debuggee;
  }

  /** @throws RequestError until the client has finished its configuration. */
  get navigator(): Navigator {
    if (this.configuring) throw new RequestError('The program has not started: "configurationDone" must come first.');
    return this.debuggee.navigator;
  }

  handle<Schema extends z.ZodType>(command: string, schema: Schema, handler: Handler<z.output<Schema>>): void {
    this.connection.handle(command, schema, handler);
  }

  /** Sends an event. */
  send(event: string, body?: object): void {
    this.connection.send(event, body);
  }
}

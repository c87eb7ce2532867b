import { spawn } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import type { MessageConnection, PublishDiagnosticsParams } from 'vscode-languageserver/node';
import type { FileSystem } from '../../src/common/files';
import { serve } from '../../src/language/server';
import { CLI } from './cli-path';

/** An editor's side of the Language Server Protocol. */
export class LanguageClient {
  /** The latest for each URI. */
  readonly published = new Map<string, PublishDiagnosticsParams>();
  /** What the server logged as its own faults. */
  readonly faults: string[] = [];
  readonly connection: MessageConnection;
  private waiters: (() => void)[] = [];

  private constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    this.connection = createMessageConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
    this.connection.onNotification('textDocument/publishDiagnostics', (message: PublishDiagnosticsParams) => {
      this.published.set(message.uri, message);
      for (const wake of this.waiters.splice(0)) wake();
    });
    this.connection.onNotification(
      'window/logMessage',
      ({ type, message }) => void (type === 1 && this.faults.push(message)),
    );
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  /** Starts `tlcs900 lsp`. */
  static spawn(...flags: string[]) {
    const child = spawn(process.execPath, [CLI, 'lsp', ...flags], { stdio: ['pipe', 'pipe', 'inherit'] });
    const exited = new Promise((resolve) => child.on('exit', resolve));
    return { client: new LanguageClient(child.stdout, child.stdin), child, exited };
  }

  /** The same protocol without the cost of a process, and with any platform's paths. */
  static inProcess(disk: FileSystem): LanguageClient {
    const [toServer, toClient] = [new PassThrough(), new PassThrough()];
    serve(toServer, toClient, disk);
    return new LanguageClient(toClient, toServer);
  }

  async initialize(rootUri: string | null, more: object = {}) {
    const result = await this.request('initialize', { processId: null, rootUri, capabilities: {}, ...more });
    await this.notify('initialized', {});
    return result;
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each test knows the shape that it expects
  request(method: string, parameters: object = {}): Promise<any> {
    return this.connection.sendRequest(method, parameters);
  }

  notify(method: string, parameters: object = {}): Promise<void> {
    return this.connection.sendNotification(method, parameters);
  }

  /** Waits until the file's latest diagnostics are as wanted. */
  async diagnostics(uri: string, wanted: (message: PublishDiagnosticsParams) => boolean = () => true) {
    while (!this.published.has(uri) || !wanted(this.published.get(uri)!)) {
      await new Promise<void>((wake) => this.waiters.push(wake));
    }
    return this.published.get(uri)!.diagnostics;
  }
}

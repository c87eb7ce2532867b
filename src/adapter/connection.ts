import type { Readable, Writable } from 'node:stream';
import { Event } from '@vscode/debugadapter/lib/messages';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { InputError } from '../common/diagnostics';
import { Signal } from '../common/signal';
import { RequestError } from '../debugger/request-error';
import { summarise, validate } from '../documents/validate';
import { wholeFrames } from '../node/frames';

/** What a handler may do with its reply, besides returning the body. */
export interface Reply {
  /** Runs once the reply has been sent. The protocol wants events such as `stopped` after the reply that led to them. */
  afterwards(action: () => void): void;
  /** Holds the reply back. Call the result to send it: with an error, as a failure. */
  defer(): (error?: Error) => void;
}

export type Handler<Arguments> = (args: Arguments, reply: Reply) => object | void;

/** A refusal that the client should show in a dialog, or not, whatever it would do by default. */
export class PresentedError extends RequestError {
  constructor(
    message: string,
    readonly showUser: boolean,
  ) {
    super(message);
  }
}

/** Turns the byte streams into calls of handlers, and what those return or throw into replies. */
export class Connection extends ProtocolServer {
  /** The client has gone. */
  readonly closed = new Signal();
  private readonly handlers = new Map<string, Handler<unknown>>();

  /** The arguments are checked against the schema first. RequestError and InputError become error replies. */
  handle<Schema extends z.ZodType>(command: string, schema: Schema, handler: Handler<z.output<Schema>>): void {
    const isStandard = !command.includes('/');
    this.handlers.set(command, (args, reply) => {
      const given = isStandard ? withoutNulls(args) : args;
      return handler(checked(schema, given ?? {}, command), reply);
    });
  }

  send(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  listen(input: Readable, output: Writable): void {
    const refuse = (reason: string): void => {
      if (!output.destroyed) this.reply({}, new RequestError(reason));
    };
    const messages = wholeFrames(input, refuse);
    messages.on('end', () => this.closed.emit());
    for (const name of ['close', 'error']) output.on(name, () => this.closed.emit());
    this.on('error', () => refuse('The message is not valid JSON.'));
    this.start(messages, output);
  }

  override handleMessage(message: DebugProtocol.ProtocolMessage | null): void {
    if (message?.type === 'response' || message?.type === 'event') return;
    const request: Partial<DebugProtocol.Request> = message ?? {};
    const actions: (() => void)[] = [];
    let deferred = false;
    try {
      const body = this.handlerOf(request)(request.arguments, {
        afterwards: (action) => actions.push(action),
        defer: () => {
          deferred = true;
          return (error) => this.reply(request, error);
        },
      });
      if (!deferred) this.reply(request, undefined, body ?? undefined);
    } catch (error) {
      return this.reply(request, error as Error);
    }
    try {
      for (const action of actions) action();
    } catch (error) {
      this.send('output', { category: 'stderr', output: `${describe(error as Error)}\n` });
    }
  }

  private handlerOf({ type, command }: Partial<DebugProtocol.Request>): Handler<unknown> {
    if (type !== 'request' || typeof command !== 'string') throw new RequestError('The message is not a request.');
    const handler = this.handlers.get(command);
    if (!handler) throw new RequestError(`This adapter has no request "${command}".`);
    return handler;
  }

  private reply({ seq, command }: Partial<DebugProtocol.Request>, error?: Error, body?: object): void {
    const response: DebugProtocol.Response = {
      seq: 0,
      type: 'response',
      request_seq: typeof seq === 'number' ? seq : 0,
      command: typeof command === 'string' ? command : '',
      success: !error,
      body,
    };
    if (error) {
      const message = (response.message = describe(error));
      const showUser = error instanceof PresentedError ? error.showUser : undefined;
      // `format` is a template, and only `{name}` with a variable of that name is replaced.
      response.body = { error: { id: 1, format: message, showUser } };
    }
    this.sendResponse(response);
  }
}

/** Clients written in other languages send null for an optional field, or for one of a breakpoint's or a source's. */
function withoutNulls(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || depth > 2) return value;
  if (Array.isArray(value)) return value.map((each) => withoutNulls(each, depth + 1));
  const present = Object.entries(value).filter(([, each]) => each !== null);
  return Object.fromEntries(present.map(([key, each]) => [key, withoutNulls(each, depth + 1)]));
}

function describe(error: Error): string {
  if (error instanceof RequestError || error instanceof InputError) return error.message;
  return `The debugger failed, which is a fault of its own: ${error.message}`;
}

/** @throws RequestError that names each faulty key. */
export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, subject: string): z.output<Schema> {
  const result = validate(schema, value);
  if (result.faults) throw new RequestError(`${subject}: ${summarise(result.faults)}`);
  return result.value as z.output<Schema>;
}

export const NO_ARGUMENTS = z.unknown();

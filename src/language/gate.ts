/** Reads the client's messages, and lets through only those that are well formed and in order. */
import type { Readable } from 'node:stream';
import { ErrorCodes, Message, MessageType, ResponseError, StreamMessageReader } from 'vscode-languageserver/node';
import type { DataCallback, Disposable, MessageWriter, RequestMessage } from 'vscode-languageserver/node';
import { wholeFrames } from '../node/frames';
import { PARAMETER_SCHEMAS } from './message-schemas';

export class Gate extends StreamMessageReader {
  stage: 'new' | 'initialized' | 'shut down' = 'new';

  constructor(
    input: Readable,
    private readonly writer: MessageWriter,
  ) {
    const unreadable = (reason: string): void => this.reply(null, new ResponseError(ErrorCodes.ParseError, reason));
    super(wholeFrames(input, unreadable));
    this.onError(() => unreadable('The message is not valid JSON.'));
  }

  override listen(deliver: DataCallback): Disposable {
    return super.listen((message) => {
      if (Message.isResponse(message)) return deliver(message);
      // Any JSON value can arrive, null too.
      const { id, method, params } = (message ?? {}) as Partial<RequestMessage>;
      const hasId = typeof id === 'number' || typeof id === 'string';
      if (typeof method !== 'string' || (id !== undefined && !hasId)) {
        const text = 'A message needs a method, and a request also an id that is a number or a string.';
        return this.reply(hasId ? id : null, new ResponseError(ErrorCodes.InvalidRequest, text));
      }
      const refusal = this.outOfOrder(method) ?? malformed(method, params);
      if (refusal) return hasId ? this.reply(id, refusal) : this.log(refusal);
      if (hasId && method === 'initialize') this.stage = 'initialized';
      if (hasId && method === 'shutdown') this.stage = 'shut down';
      deliver(message);
    });
  }

  private outOfOrder(method: string): ResponseError | undefined {
    const { stage } = this;
    if (method === 'exit' || stage === (method === 'initialize' ? 'new' : 'initialized')) return undefined;
    return stage === 'new'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, `${method} must come after initialize.`)
      : new ResponseError(ErrorCodes.InvalidRequest, `${method} comes too late: the server is already ${stage}.`);
  }

  private reply(id: number | string | null, error: ResponseError): void {
    this.send({ id, error: error.toJson() });
  }

  /** A notification gets no reply, and the protocol allows a server to say nothing else unless it is running. */
  private log({ message }: ResponseError): void {
    if (this.stage === 'initialized')
      this.send({ method: 'window/logMessage', params: { type: MessageType.Warning, message } });
  }

  private send(content: object): void {
    // If sending fails the client has gone, and the server is about to end.
    this.writer.write({ jsonrpc: '2.0', ...content }).catch(() => undefined);
  }
}

function malformed(method: string, parameters: unknown): ResponseError | undefined {
  const issue = PARAMETER_SCHEMAS.get(method)?.safeParse(parameters).error?.issues[0];
  if (!issue) return undefined;
  return new ResponseError(
    ErrorCodes.InvalidParams,
    `${method}: ${['params', ...issue.path].join('.')}: ${issue.message}`,
  );
}

// The error codes are those of the specifications of JSON-RPC 2.0 and the Language Server Protocol.
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { StreamMessageReader } from 'vscode-languageserver/node';
import { serve } from '../../src/language/server';
import { memoryFiles } from '../support/memory-files';

const INITIALIZE = { id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } };
const SHUTDOWN = { id: 2, method: 'shutdown' };
const textDocument = { uri: 'file:///main.asm' };
const position = { line: 0, character: 2 };
const request = (method: string, params?: unknown) => ({ id: 3, method, params });
const HOVER = request('textDocument/hover', { textDocument, position });

/** Gives a function that sends a message, or text as it is, and waits for the next that the server sends. */
function connect() {
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  serve(toServer, toClient, memoryFiles({ '/main.asm': '\tnop\n' }));
  let receive: (message: unknown) => void;
  new StreamMessageReader(toClient).listen((message) => receive(message));
  return (message: object | string, header?: string) =>
    new Promise((resolve) => {
      receive = resolve;
      const body = typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message });
      toServer.write(`${header ?? `Content-Length: ${Buffer.byteLength(body)}`}\r\n\r\n${body}`);
    });
}

test('requests are refused before initialize and after shutdown, as is a second initialize', async () => {
  const send = connect();
  expect(await send(HOVER)).toMatchObject({ id: 3, error: { code: -32002 } });
  expect(await send({ ...INITIALIZE, params: null })).toMatchObject({ id: 1, error: { code: -32602 } });
  expect(await send(INITIALIZE)).toHaveProperty('result.capabilities');
  expect(await send(INITIALIZE)).toMatchObject({ id: 1, error: { code: -32600 } });
  expect(await send(SHUTDOWN)).toMatchObject({ id: 2, result: null });
  expect(await send(HOVER)).toMatchObject({ id: 3, error: { code: -32600 } });
});

test.each([
  ['text that is no JSON', '{nope', null, -32700, /not valid JSON/],
  ['null', 'null', null, -32600, /needs a method/],
  ['a batch', '[]', null, -32600, /needs a method/],
  ['no method', { id: 3 }, 3, -32600, /needs a method/],
  ['an id that is an object', { ...HOVER, id: {} }, null, -32600, /id/],
  ['an unknown method', request('constructor', {}), 3, -32601, /constructor/],
  ['no parameters', request('textDocument/hover'), 3, -32602, /hover: params/],
  ['no position', request('textDocument/definition', { textDocument }), 3, -32602, /params.position/],
  [
    'a negative line',
    request('textDocument/completion', { textDocument, position: { line: -1, character: 0 } }),
    3,
    -32602,
    /position.line/,
  ],
  [
    'a name that is a number',
    request('textDocument/rename', { textDocument, position, newName: 1 }),
    3,
    -32602,
    /newName/,
  ],
])('%s gets an error reply, and the server goes on', async (_, message, id, code, text) => {
  const send = connect();
  await send(INITIALIZE);
  expect(await send(message)).toMatchObject({ id, error: { code, message: expect.stringMatching(text) } });
  expect(await send(HOVER)).toHaveProperty('result.contents');
  await send(SHUTDOWN);
});

test.each(['Content-Length: -1', 'Content-Length: 99999999999', 'Hello'])(
  'the header %j loses only its own message',
  async (header) => {
    const send = connect();
    await send(INITIALIZE);
    expect(await send(HOVER, header)).toMatchObject({ id: null, error: { code: -32700 } });
    expect(await send(HOVER)).toHaveProperty('result.contents');
    await send(SHUTDOWN);
  },
);

test('a malformed notification is logged, and changes nothing', async () => {
  const send = connect();
  await send(INITIALIZE);
  const opening = {
    method: 'textDocument/didOpen',
    params: { textDocument: { ...textDocument, version: 1, text: 7 } },
  };
  expect(await send(opening)).toMatchObject({ params: { message: expect.stringContaining('textDocument.text') } });
  expect(await send(HOVER)).toHaveProperty('result.contents');
  await send(SHUTDOWN);
});

import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ErrorCodes } from 'vscode-languageserver';
import { scratchFolder } from '../support/command-line';
import { LanguageClient } from '../support/language-client';
import { memoryFiles } from '../support/memory-files';
import { seededRandom } from '../support/random';
import { brief, CHIP, openProject, Project } from './support';

async function onDisk(texts: Record<string, string>, flags: string[] = [], capabilities = {}) {
  const folder = scratchFolder(texts);
  const { client, child, exited } = LanguageClient.spawn(...flags);
  onTestFinished(() => void child.kill());
  const root = `${pathToFileURL(folder).href}/`;
  await client.initialize(root, { capabilities });
  return { folder, client, child, exited, project: new Project(client, { ...texts }, root) };
}

describe('tlcs900 lsp', () => {
  test('takes the flags that editors pass, opens the built-in file as a real one, and leaves nothing behind', async () => {
    const { project, client, exited } = await onDisk({ 'main.asm': `${CHIP}\tld\ta,(WDMOD)\n` }, [
      '--stdio',
      `--clientProcessId=${process.pid}`,
    ]);
    expect(await project.type('main.asm')).toEqual([]);
    const [{ uri, range }] = await project.askAt('definition', 'WD|MOD');
    expect(readFileSync(fileURLToPath(uri), 'utf8').split('\n')[range.start.line]).toMatch(/^WDMOD +equ 1300h/);
    await client.request('shutdown');
    await client.notify('exit');
    expect(await exited).toBe(0);
    expect(existsSync(fileURLToPath(uri))).toBe(false);
  });

  test('follows files that are made, changed and removed on disk, without being told', async () => {
    const { project, client, folder, child, exited } = await onDisk({ 'main.asm': '\tinclude "a.inc"\n\tdb\tN\n' });
    const until = (codes: string) =>
      client.diagnostics(
        project.uri('main.asm'),
        ({ diagnostics }) => diagnostics.map(({ code }) => code).join() === codes,
      );
    expect((await project.type('main.asm'))[0].code).toBe('missing-include');
    writeFileSync(path.join(folder, 'a.inc'), 'N\tequ\t1\n');
    await until('');
    writeFileSync(path.join(folder, 'a.inc'), 'N\tequ\t999\n');
    await until('out-of-range');
    rmSync(path.join(folder, 'a.inc'));
    await until('missing-include,undefined-symbol');
    child.stdin.end();
    expect(await exited).toBe(1);
  });

  test('outlives messages that are malformed', async () => {
    const { project, client, child } = await onDisk({ 'main.asm': '\tjp\tnowhere\n' });
    child.stdin.write('Content-Length: 5\r\n\r\n{nope');
    await client.notify('textDocument/didOpen', {});
    await client.notify('textDocument/didChange', {
      textDocument: { uri: 'file:////', version: 1 },
      contentChanges: 7,
    });
    await client.notify('workspace/didChangeConfiguration', { settings: null });
    await expect(client.request('textDocument/hover', { textDocument: { uri: 5 } })).rejects.toThrow(/hover/);
    expect(brief(await project.type('main.asm'))).toEqual(['0:4-11 undefined-symbol']);
  });

  test("finds a new program for an open include file when the editor's watcher reports it", async () => {
    const watching = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const { project, client, folder } = await onDisk({ 'a.inc': '\tdb\tN\n' }, [], watching);
    expect(brief(await project.type('a.inc'))).toEqual(['0:4-5 no-program']);
    writeFileSync(path.join(folder, 'new.asm'), 'N\tequ\t1\n\tinclude "a.inc"\n');
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: project.uri('new.asm'), type: 1 }] });
    expect(await client.diagnostics(project.uri('a.inc'), ({ diagnostics }) => diagnostics.length === 0)).toEqual([]);
  });
});

test.each([
  ['C:\\My Work\\é', 'file:///C:/My%20Work/%C3%A9/', 'file:///c%3A/My%20Work/%C3%A9/'],
  ['\\\\server\\share', 'file://server/share/', 'file://server/share/'],
])('on Windows, %s is one folder however its URI is spelt', async (folder, root, canonical) => {
  const texts = {
    'MAIN.asm': '\tinclude "INC\\Defs.inc"\n\tinclude "inc/closed.inc"\n\tdb\tN,M\n',
    'inc/defs.inc': 'N\tequ\t1\n',
  };
  const saved = {
    [`${folder}\\main.asm`]: '',
    [`${folder}\\inc\\defs.inc`]: '',
    [`${folder}\\inc\\closed.inc`]: 'M\tequ\t2\n',
  };
  const client = LanguageClient.inProcess(memoryFiles(saved, 'windows'));
  await client.initialize(canonical);
  onTestFinished(() => client.request('shutdown'));
  const project = new Project(client, texts, root);
  await project.type('inc/defs.inc');
  expect(await project.type('MAIN.asm')).toEqual([]);
  expect((await project.askAt('definition', '|N,M', {}, 'MAIN.asm'))[0].uri).toBe(`${root}inc/defs.inc`);
  expect((await project.askAt('definition', 'N,|M', {}, 'MAIN.asm'))[0].uri).toBe(`${canonical}inc/closed.inc`);
});

test('with no folder open, the program is found above its include file, and the client is asked to redraw', async () => {
  const texts = { 'app/inc/a.inc': '\tdb\tN,M\n' };
  const client = LanguageClient.inProcess(memoryFiles({ '/app/main.asm': 'N\tequ\t1\n\tinclude "inc/a.inc"\n' }));
  const redrawn = new Promise((resolve) =>
    client.connection.onRequest('workspace/inlayHint/refresh', () => resolve(true)),
  );
  await client.initialize(null, { capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
  onTestFinished(() => client.request('shutdown'));
  expect(brief(await new Project(client, texts, 'file:///').type('app/inc/a.inc'))).toEqual(['0:6-7 undefined-symbol']);
  expect(await redrawn).toBe(true);
});

test('an unsaved buffer keeps the bytes of its Shift-JIS file', async () => {
  const saved = Buffer.from('\tdb\t"\x93\xfa\x96\x7b\x8c\xea"\n', 'latin1');
  const client = LanguageClient.inProcess(memoryFiles({ '/main.asm': saved }));
  await client.initialize(null);
  onTestFinished(() => client.request('shutdown'));
  const project = new Project(client, { 'main.asm': '\tdb\t"日本語",0\n' }, 'file:///');
  await project.type('main.asm');
  expect((await project.askAt('hover', '|db')).contents.value).toContain('93 FA 96 7B 8C EA 00');
});

describe('every request is answered for', () => {
  const { below, pick } = seededRandom(6);
  const PIECES = [
    ...'\n\n\n\t\t ,():;"\'\\.$-+{}=😀\u3000\0',
    'macro',
    'endm',
    'ld',
    'a',
    'x',
    'if',
    'else',
    'struct',
    'equ',
    'irpn',
    '1',
    'enum',
    'section',
  ];
  const noise = () =>
    `\tcpu 92cm22\n${Array.from({ length: 300 }, () => pick(PIECES) + pick(['', ' ']))
      .join('')
      .replaceAll('\0', '\x01')}`;

  test.each([
    ['an empty file', ''],
    ['binary data', '\0\x01\x02\ufffd\ud800'.repeat(100)],
    ['a file that includes itself', 'x:\tinclude "main.asm"\n'],
    ['a macro that calls itself', 'm\tmacro\tx\nx:\tnop\n\tm\tx\n\tendm\n\tm\tq\n'],
    ['a very long line', `x:\tdb\t${'(x,'.repeat(60_000)}\n`],
    ['blocks nested very deeply', 'x\tmacro\tp\n\tif p\n'.repeat(2000)],
    ['names that objects have', 'constructor:\n__proto__\tequ\ttoString\n\tvalueOf\n\tjp\tconstructor\n'],
    ...Array.from({ length: 6 }, (_, n) => [`noise ${n}`, noise()]),
  ])('%s', async (_, text) => {
    const project = await openProject(text);
    const rows = text.split('\n');
    const range = { start: { line: 0, character: 0 }, end: { line: 2 ** 31 - 1, character: 0 } };
    const ask = (method: string, more: object) =>
      // A refusal is an answer. A fault of the server's is not.
      project
        .ask(method, 'main.asm', more)
        .catch((error) => expect(error.code, error.message).not.toBe(ErrorCodes.InternalError));
    for (const method of [
      'documentSymbol',
      'foldingRange',
      'semanticTokens/full',
      'documentLink',
      'inlayHint',
      'codeAction',
      'formatting',
    ]) {
      await ask(method, { range, context: { diagnostics: [] }, options: { tabSize: 0, insertSpaces: false } });
    }
    const inside = Array.from({ length: 4 }, () => below(rows.length)).map((line) => ({
      line,
      character: below(rows[line].length + 1),
    }));
    for (const position of [range.start, range.end, ...inside]) {
      for (const method of ['hover', 'completion', 'definition', 'references', 'documentHighlight', 'rename']) {
        await ask(method, { position, newName: 'renamed', context: { includeDeclaration: true } });
      }
    }
    expect(brief(await project.type('main.asm', '\tjp\tnowhere\n'))).toEqual(['0:4-11 undefined-symbol']);
  });
});

test('programs that pass the limits can be open together in a 512 MB heap, and each still answers', async () => {
  const endless = 'top:\trept 1000000\n\trept 1000000\n\tnop\n\tendm\n\tendm\n';
  const texts = { 'a.asm': endless, 'b.asm': endless, 'c.asm': endless };
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=512');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { project } = await onDisk(texts);
  for (const name of Object.keys(texts)) expect(await project.type(name)).toMatchObject([{ code: 'limit' }]);
  expect((await project.askAt('hover', 't|op', {}, 'a.asm')).contents.value).toContain('label `top`');
});

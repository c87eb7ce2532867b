import { describe, expect, onTestFinished, test } from 'vitest';
import { LanguageClient } from '../support/language-client';
import { memoryFiles } from '../support/memory-files';
import { brief, CHIP, openProject, Project } from './support';

const launch = (...configurations: object[]) => `// comment\n${JSON.stringify({ configurations })}`;
const includers = (project, name: string) => project.client.request('tlcs900/includers', { uri: project.uri(name) });

describe('diagnostics', () => {
  test('follow the unsaved text, and go when the fault is mended', async () => {
    const project = await openProject('start:\tjp\tstart\n');
    expect(brief(await project.type('main.asm', 'start:\tjp\tstrat\n\tldd\ta\n'))).toEqual([
      '0:10-15 undefined-symbol',
      '1:5-6 bad-operands',
    ]);
    expect(await project.type('main.asm', 'start:\tjp\tstart\n')).toEqual([]);
  });

  test('count columns in UTF-16 units, after incremental edits to CRLF text', async () => {
    const project = await openProject('\tnop\r\n\tdb\t"é😀",0\r\n');
    const range = { start: { line: 1, character: 10 }, end: { line: 1, character: 11 } };
    const textDocument = { uri: project.uri('main.asm'), version: 99 };
    await project.client.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text: 'größe' }] });
    const found = await project.client.diagnostics(textDocument.uri, ({ version }) => version === 99);
    expect(brief(found)).toEqual(['1:10-15 undefined-symbol']);
  });

  test('reach an include file that is not open, and are cleared when its program closes', async () => {
    const project = await openProject({ 'main.asm': '\tinclude "a.inc"\n', 'a.inc': '\n\tbogus\n' });
    expect(brief(await project.client.diagnostics(project.uri('a.inc')))).toEqual(['1:1-6 unknown-instruction']);
    await project.client.notify('textDocument/didClose', { textDocument: { uri: project.uri('main.asm') } });
    expect(await project.client.diagnostics(project.uri('a.inc'), ({ diagnostics }) => !diagnostics.length)).toEqual(
      [],
    );
  });

  test('in one buffer follow an unsaved edit in another', async () => {
    const files = { 'main.asm': '\tinclude "a.inc"\n\tld\ta,LIMIT\n', 'a.inc': 'LIMIT\tequ\t1\n' };
    const project = await openProject(files, ['main.asm', 'a.inc']);
    await project.type('a.inc', 'OTHER\tequ\t1\n');
    const found = await project.client.diagnostics(
      project.uri('main.asm'),
      ({ diagnostics }) => diagnostics.length > 0,
    );
    expect(brief(found)).toEqual(['1:6-11 undefined-symbol']);
  });

  test('work in a buffer that has never been saved', async () => {
    const { client } = await openProject({}, []);
    const textDocument = {
      uri: 'untitled:Untitled-1',
      languageId: 'tlcs900',
      version: 1,
      text: `${CHIP}\tld\t(WDCR),x\n`,
    };
    await client.notify('textDocument/didOpen', { textDocument });
    expect(brief(await client.diagnostics(textDocument.uri))).toEqual(['1:11-12 undefined-symbol']);
  });

  test.each([
    ['toshiba-dialect', '$MAXIMUM\n\tmodule demo\n$include "a.inc"\nf_code section code large\n\tld XWA,0x10\n\tfoo\n'],
    ['other-cpu', '%include "a.inc"\nsection .text\n_start:\n\tmov eax,1\n\tmov ebx,0\n\tint 0x80\n\tjmp _start\n'],
  ])('for a foreign source are one %s message, and none in its include file', async (code, text) => {
    const project = await openProject({ 'main.asm': text, 'a.inc': '\textern large _x\n\tfoo bar\n' });
    expect((await project.type('main.asm')).map((each) => each.code)).toEqual([code]);
    expect(await project.type('a.inc')).toEqual([]);
    expect(await project.ask('formatting', 'main.asm', { options: { tabSize: 8, insertSpaces: true } })).toEqual([]);
  });
});

describe('an include file', () => {
  const files = {
    'app/main.asm': 'LIMIT\tequ\t3\n\tinclude\t..\\LIB\\outer\n',
    'lib/outer.inc': '\tinclude "deep/inner.asm"\n',
    'lib/deep/inner.asm': '\tld\ta,LIMIT\n\tld\tb,MISSING\n',
    'other/main.asm': '\tinclude "inner.asm"\n',
    'other/inner.asm': '\tnop\n',
  };

  test('is checked as part of a program that is not open', async () => {
    const project = await openProject(files, []);
    expect(brief(await project.type('lib/deep/inner.asm'))).toEqual(['1:6-13 undefined-symbol']);
  });

  test('names the programs that include it, and a program names none', async () => {
    const project = await openProject(files, []);
    expect(await includers(project, 'lib/deep/inner.asm')).toEqual(['/project/app/main.asm']);
    expect(await includers(project, 'app/main.asm')).toEqual([]);
  });

  test('joins a program as soon as the include is typed', async () => {
    const project = await openProject({ 'main.asm': 'N\tequ\t1\n', 'a.inc': '\tdb\tN,M\n' }, ['main.asm']);
    expect(brief(await project.type('a.inc'))).toEqual(['0:4-5 no-program']);
    await project.type('main.asm', 'N\tequ\t1\n\tinclude "a.inc"\n');
    expect(brief(await project.type('a.inc'))).toEqual(['0:6-7 undefined-symbol']);
  });

  test('is found when a macro puts its name together', async () => {
    const main = 'use\tmacro\tf\n\tinclude f\n\tendm\nN\tequ\t1\n\tuse\t"a.inc"\n';
    const project = await openProject({ 'main.asm': main, 'a.inc': '\tdb\tN\n' });
    expect(await project.type('a.inc')).toEqual([]);
  });

  test("is found when another include names it from the program's folder", async () => {
    const files = { 'main.asm': 'N\tequ\t1\n\tinclude "inc/all.inc"\n', 'inc/all.inc': '\tinclude "lib/one.inc"\n' };
    const project = await openProject({ ...files, 'lib/one.inc': '\tdb\tN\n' }, []);
    expect(await project.type('lib/one.inc')).toEqual([]);
  });

  test('with no program still shows the faults that are its own', async () => {
    const project = await openProject({ 'a.inc': '\tld\ta,X\n\tld\tb,Y\n\tld\ta,bc\n' }, []);
    expect(brief(await project.type('a.inc'))).toEqual(['0:6-7 no-program', '2:4-8 bad-operands']);
  });

  test('is a program of its own if launch.json runs it', async () => {
    const entry = { type: 'tlcs900', program: 'main.asm' };
    const project = await openProject({
      'main.asm': '\tnop\n',
      'test.asm': '\tinclude "main.asm"\n',
      '.vscode/launch.json': launch(entry),
    });
    expect(await includers(project, 'main.asm')).toEqual([]);
  });
});

describe('build options', () => {
  const files = { 'src/main.asm': '\tinclude "a.inc"\n\tdb\tLEVEL\n', 'far/away/a.inc': '\tdb\tLEVEL\n' };

  test('come from the launch.json entry for that program', async () => {
    const other = { type: 'tlcs900', program: 'other.asm', defines: { LEVEL: 999 } };
    const entry = {
      type: 'tlcs900',
      program: '${workspaceFolder}/src/main.asm',
      includePaths: ['far/away'],
      defines: { LEVEL: true },
    };
    const project = await openProject({ ...files, '.vscode/launch.json': launch(other, entry) }, []);
    expect(await project.type('far/away/a.inc')).toEqual([]);
    expect(await project.type('src/main.asm')).toEqual([]);
  });

  test.each(['${workspaceFolder:Firmware}/main.asm', '${file}'])(
    'come from the entry of a .code-workspace file that runs %s',
    async (program) => {
      const entry = {
        type: 'tlcs900',
        program,
        includePaths: ['${workspaceFolder:Library}/away'],
        defines: { LEVEL: 1 },
      };
      const client = LanguageClient.inProcess(
        memoryFiles({ '/far/away/a.inc': '\tdb\tLEVEL\n', '/all.code-workspace': `{ "launch": ${launch(entry)} }` }),
      );
      await client.initialize(null, {
        workspaceFolders: [
          { uri: 'file:///far', name: 'Library' },
          { uri: 'file:///src', name: 'Firmware' },
        ],
        initializationOptions: { workspaceFile: 'file:///all.code-workspace' },
      });
      onTestFinished(() => client.request('shutdown'));
      expect(await new Project(client, { ...files }, 'file:///').type('src/main.asm')).toEqual([]);
    },
  );

  test('come from the settings, and follow a change', async () => {
    const project = await openProject(files, []);
    expect((await project.type('src/main.asm'))[0].code).toBe('missing-include');
    const tlcs900 = { includePaths: ['${workspaceFolder}/far/away'], defines: { LEVEL: '0x10' }, inlayHints: 7 };
    await project.client.notify('workspace/didChangeConfiguration', { settings: { tlcs900 } });
    expect(
      await project.client.diagnostics(project.uri('src/main.asm'), ({ diagnostics }) => !diagnostics.length),
    ).toEqual([]);
  });
});

describe("the datasheet's rules", () => {
  // TA0REG is write-only, so the datasheet forbids read-modify-write on it.
  const source = `${CHIP}\torg\t0FF0000h\n\tinc\t1,(TA0REG)\n`;

  test('are checked while typing', async () => {
    expect(brief(await (await openProject(source)).type('main.asm'))).toEqual(['2:1-15 read-modify-write']);
  });

  test("follow the board file's switches", async () => {
    const project = await openProject({ 'main.asm': source, 'board.json': '{ "checks": false }' });
    expect(await project.type('main.asm')).toEqual([]);
  });

  test('are not applied to the placeholder bytes of a line whose value is unknown', async () => {
    const project = await openProject('PORT\tequ\tnowhere\n\tld\t(PORT),1\n\tld\t(missing),1\n');
    expect((await project.type('main.asm')).map(({ code }) => code)).toEqual(['undefined-symbol', 'undefined-symbol']);
  });
});

describe('a quick fix', () => {
  async function fix(files: string | Record<string, string>, marked: string, name = 'main.asm') {
    const project = await openProject(files, [name]);
    const start = project.position(name, marked);
    const actions = await project.ask('codeAction', name, {
      range: { start, end: start },
      context: { diagnostics: [] },
    });
    expect(actions).toHaveLength(1);
    const texts = project.edited(actions[0].edit);
    await project.type('main.asm', texts['main.asm']);
    expect(await project.type(name, texts[name])).toEqual([]);
    return texts['main.asm'];
  }

  test('corrects a misspelt name', async () => {
    expect(await fix('counter:\tjp\tcoutner\n', 'cout|ner')).toBe('counter:\tjp\tcounter\n');
  });

  test('lengthens a jr that does not reach', async () => {
    expect(await fix('\tJR\tnz,far\n\tds\t200\nfar:\tret\n', '|JR')).toBe('\tJRL\tnz,far\n\tds\t200\nfar:\tret\n');
  });

  test("adds the chip's include file to the program, after its heading", async () => {
    const files = { 'main.asm': '; Title\r\n\r\n    include "a.inc"\r\n', 'a.inc': '\tld\t(WDCR),4Eh\n' };
    expect(await fix(files, 'WD|CR', 'a.inc')).toBe(
      '; Title\r\n\r\n    include "tmp92cm22.inc"\r\n    include "a.inc"\r\n',
    );
  });

  test('switches a rule off for one line', async () => {
    expect(await fix(`${CHIP}\tinc\t1,(TA0REG) ; why\n`, '|inc\t')).toContain(
      '; why ; tlcs900-ignore read-modify-write\n',
    );
  });
});

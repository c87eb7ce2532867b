import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CHIP, openProject } from './support';

/** In `files`, each «word» is one that must change, and no other may. The rename starts from each of main.asm's in turn. */
async function expectRename(given: string | Record<string, string>, newName: string, written = newName) {
  const files = typeof given === 'string' ? { 'main.asm': given } : given;
  const withWords = (replacement: string) =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text.replace(/«(.*?)»/g, () => replacement)]),
    );
  const unmarked = (text: string) => text.replace(/[«»‹›]/g, '');
  const plain = (texts: Record<string, string>) =>
    Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, unmarked(text)]));
  const project = await openProject(plain(files));
  // A ‹«word»› changes too, but is no place to start from.
  const starts = [...files['main.asm'].matchAll(/(?<!‹)«/g)];
  expect(starts.length).toBeGreaterThan(0);
  for (const { index } of starts) {
    const lines = unmarked(files['main.asm'].slice(0, index)).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1)!.length + 1 };
    expect(project.edited(await project.ask('rename', 'main.asm', { position, newName }))).toEqual(
      plain(withWords(written)),
    );
  }
}

describe('rename', () => {
  test('reaches every spelling, and leaves comments, strings and longer names', () =>
    expectRename('«Count»\tequ\t1 ; count\r\ncount2:\tdb\t"😀count",«COUNT»,«count»+count2&1\r\n', 'größe'));

  test('reaches includes that are not open, and other programs that share them', () =>
    expectRename(
      {
        'main.asm': '«SIZE»\tequ\t1\n\tinclude "a.inc"\n',
        'a.inc': '\tdb\t«SIZE»\n',
        'second.asm': '«size»\tequ\t2\n\tinclude "a.inc"\n\tdb\t«size»\n',
        'unrelated.asm': 'SIZE\tequ\t3\n',
      },
      'LENGTH',
    ));

  test('goes through macro bodies and arguments, but not a parameter of the same name', () =>
    expectRename(
      '«top»\tequ\t1\nm\tmacro\tx\n\tdb\tx,«top»\n\tendm\nn\tmacro\ttop\n\tdb\ttop\n\tendm\nunused\tmacro\n\tdb\t«top»\n\tendm\n\tm\t«top»\n\tn\t«top»+1\n',
      'peak',
    ));

  test('reaches skipped branches, the files that they include, and unused arguments', () =>
    expectRename(
      {
        'main.asm':
          '«top»\tequ\t1\nlog\tmacro\tx\n\tendm\n\tlog\t‹«top»›\n\tifdef DEBUG\n\tdb\t«top»\n\tinclude "debug.inc"\n\tendif\n',
        'debug.inc': '\tdb\t«top»\n',
      },
      'peak',
    ));

  test('changes a macro in both branches that define it', () =>
    expectRename('\tifdef X\n‹«go»›\tmacro\n\tendm\n\telse\n«go»\tmacro\n\tnop\n\tendm\n\tendif\n\t«GO»\n', 'run'));

  test('changes one local label only, which stays local', () =>
    expectRename('one:\n«.loop»:\tjr\t«.loop»\ntwo:\n.loop:\tjr\t.loop\n\tjr\tone«.loop»\n', 'again', '.again'));

  test("changes a label in its locals' full names", () =>
    expectRename('«one»:\n.loop:\tjr\t.loop\ntwo:\tjr\t«one».loop\n\tjr\t«one»\n', 'first'));

  test('changes a $$ label within its reach', () =>
    expectRename('one:\n«$$x»:\tjr\t«$$x»\ntwo:\n$$x:\tjr\t$$x\n', '$$y'));

  test("changes a macro's private label, and not a global one of that name", () =>
    expectRename('m\tmacro\n«again»:\tjr\t«again»\n\tendm\n\tm\n\tm\nagain:\tjr\tagain\n', 'spin'));

  test("changes one section's symbol and not another's", () =>
    expectRename('\tsection s1\n«x1»:\tjr\t«x1»\n\tendsection\n\tsection s2\nx1:\tjr\tx1\n\tendsection\n', 'y1'));

  test('changes a routine whose macros make it a section and a public label', () =>
    expectRename(
      'proc\tmacro\tp\n\tsection p\n\tpublic p:parent\np\tlabel\t$\n\tendm\nendp\tmacro\tp\n\tendsection p\n\tendm\n' +
        '\tcall\t«send»\n\tproc\t«send»\n\tjr\t«send»\n\tendp\t‹«send»›\n',
      'put',
    ));

  test('changes a routine in a section of its own name, which stays as it is', () =>
    expectRename('\tsection send\n\tpublic\t«send»\n«send»:\tret\n\tendsection send\n\tcall\t«send»\n', 'put'));

  test("changes a section's symbol, and the name that global makes from it", async () => {
    await expectRename(
      '\tsection io\n\tglobal\t«send»\n«send»:\tjr\t«send»[io]\n\tendsection\n\tcall\tio_‹«send»›\n',
      'put',
    );
  });

  test("changes a section's macro and not the outer one of its name", () =>
    expectRename(
      'go\tmacro\n\tnop\n\tendm\n\tsection s\n«go»\tmacro\n\tret\n\tendm\n\t«go»\n\tendsection\n\tgo\n',
      'run',
    ));

  test('changes a variable that a macro declares from a running counter', () =>
    expectRename(
      'at\teval\t2000h\nvar\tmacro\tn,s\nn\tequ\tat\nat\teval\tat+s\n\tendm\n\tvar\t«count»,2\n\tvar\tother,1\n\tincw\t(«count»)\n',
      'total',
    ));

  test('changes a name in enum, irp, a function and an interpolation', () =>
    expectRename(
      '\tenum\tred,«green»\nf\tfunction x,x+«green»\n\tirp\tv,red,«green»\n\tdb\tf(v),"\\{«green»}"\n\tendm\n',
      'lime',
    ));

  test('changes a parameter, in strings, pasted names and keyword arguments too', () =>
    expectRename(
      'm\tmacro\t«val»,other\n\tdb\t«val»,"«val»"\nx_«val»\tequ\tother\n\tendm\n\tm\t‹«val»›=1,other=2\nval:\n',
      'item',
    ));

  test('changes a structure and a field, with the names made from them', async () => {
    await expectRename('«pt»\tstruct\nx\tds\t1\n«pt»\tendstruct\n\tdb\t«pt»_x,«pt»_len\nv\t«pt»\n', 'point');
    await expectRename('pt\tstruct\n«xx»\tds\t1\npt\tendstruct\nv\tpt\n\tdb\tpt_«xx»,v_‹«xx»›\n', 'left');
  });

  test('works in a file with errors, and can change only the case', () =>
    expectRename('«start»:\tbogus\t«start»\n\tld\ta,(\n\tjp\t«start»\n', 'START'));

  test('works in a program that stores the time of its assembly', async () => {
    const project = await openProject('stamp:\tdb\tDATE,TIME\n');
    vi.setSystemTime(Date.now() + 60_000);
    onTestFinished(() => void vi.useRealTimers());
    const edit = await project.askAt('rename', 'st|amp', { newName: 'built' });
    expect(project.edited(edit)['main.asm']).toBe('built:\tdb\tDATE,TIME\n');
  });

  test('is prepared with the text that will change', async () => {
    const project = await openProject('one:\n.loop:\tjr\tone.loop\n');
    expect(await project.askAt('prepareRename', 'one.lo|op')).toEqual({
      placeholder: '.loop',
      range: { start: { line: 1, character: 13 }, end: { line: 1, character: 18 } },
    });
  });
});

describe('rename refuses', () => {
  test('to change only the first 100,000 places of a name', async () => {
    const project = await openProject(`m\tmacro\tpp\n${`\tdb\t${'pp,'.repeat(1000)}\n`.repeat(101)}\tendm\n`);
    await expect(project.askAt('rename', 'p|p', { newName: 'qq' })).rejects.toThrow(/at most 100,000/);
  });

  const source = `${CHIP}start:\tld\ta,(TA01MOD)
.one:
.two:
other:\tdb\tLEVEL
-\tjr\t-
make\tmacro\tname,size
name_end\tequ\tsize+limit
\tendm
limit\tequ\t1
\tmake\tbuffer,1
\tdb\tbuffer_end
say\tmacro\tword
\tdb\t"word",word
\tendm
shown\tequ\t1
\tsay\tshown
`;

  test.each([
    ['TA01|MOD', 'mode', /built-in/],
    ['ld\t|a', 'accumulator', /is a register/],
    ['|ld', 'load', /is an instruction/],
    ['LEV|EL', 'grade', /settings or launch.json/],
    ['|-\tjr', 'here', /nameless/],
    ['buffer_e|nd', 'stop', /put together/],
    ['st|art', 'XWA', /is a register/],
    ['st|art', 'nz', /is a condition/],
    ['st|art', 'org', /is a directive/],
    ['st|art', '1st', /cannot be a name/],
    ['st|art', 'a b', /cannot be a name/],
    ['st|art', '.start', /scope/],
    ['st|art', 'OTHER', /already defined at main.asm:5/],
    ['st|art', 'ta01run', /already defined at tmp92cm22.inc/],
    ['.o|ne', 'two', /already defined/],
    ['name,si|ze', 'limit', /already used/],
    ['name,si|ze', 'a_b', /letters and digits/],
    ['+lim|it', 'size', /which symbol/],
    ['sho|wn', 'hidden', /change the bytes/],
  ])('%j to %s', async (marked, newName, reason) => {
    const project = await openProject(source, [], { settings: { defines: { LEVEL: 1 } } });
    expect(await project.type('main.asm')).toEqual([]);
    await expect(project.askAt('rename', marked, { newName })).rejects.toThrow(reason);
  });
});

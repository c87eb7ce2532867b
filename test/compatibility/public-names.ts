// The names that users write in scripts and files, or read from output, gathered from the product as they meet it.
import { readFileSync } from 'node:fs';
import { RULE_NAMES } from '../../src/chip/rules';
import { runCli, scratchFolder } from '../support/command-line';
import { connect } from '../support/debug-session';
import { withStartUp } from '../support/firmware';

const readJson = (path: string) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
const under = (heading: string, names: Iterable<string>) => [...new Set(names)].map((name) => `${heading}: ${name}`);
const without = (names: string[], others: readonly string[]) => names.filter((name) => !others.includes(name));

/** Every key and every fixed word that a JSON schema admits, at any depth. */
function* wordsOfSchema(schema): Generator<string> {
  if (typeof schema !== 'object' || schema === null) return;
  yield* Object.keys(schema.properties ?? {});
  for (const word of schema.enum ?? [schema.const]) if (typeof word === 'string') yield word;
  for (const part of Object.values(schema)) yield* wordsOfSchema(part);
}

function* pathsOf(value, path = ''): Generator<string> {
  if (Array.isArray(value)) for (const item of value) yield* pathsOf(item, `${path}[]`);
  else if (typeof value !== 'object' || value === null) yield path;
  else for (const [key, part] of Object.entries(value)) yield* pathsOf(part, `${path}.${key}`);
}

async function commandLine(): Promise<string[]> {
  const folder = scratchFolder({
    'main.asm': withStartUp(' ld a,(3000h)\n swi 1\n jr finished\nhandler: reti', {
      vectors: { SWI1_VECTOR: 'handler' },
    }),
    'scenario.yaml': 'program: main.asm\nsteps:\n  - runTo: finished\n  - expect: { A: 1 }\n',
  });
  const print = async (words: string) => (await runCli(folder, words)).stdout;
  const listed = async (words: string, pattern: RegExp) =>
    [...(await print(words)).matchAll(pattern)].map(([, name]) => name);
  const names = [];
  for (const command of await listed('--help', /^ {2}(?!help|tlcs900)([a-z]+) /gm)) {
    names.push(...under(command, await listed(`${command} --help`, /(?<=^ {2}|^ {2}-\w, )(--?[\w-]+)/gm)));
  }
  const reports = {
    run: [await print('run main.asm --until finished --dump 0x2000:1 --json')],
    profile: [await print('profile main.asm --until finished --json')],
    test: (await print('test --json --coverage lcov.info')).trim().split('\n'),
  };
  for (const [command, texts] of Object.entries(reports)) {
    names.push(
      ...under(
        `${command} --json`,
        texts.flatMap((text) => [...pathsOf(JSON.parse(text))]),
      ),
    );
  }
  return names;
}

export async function publicNames(): Promise<string[]> {
  const { contributes } = readJson('package.json');
  const { exceptionBreakpointFilters } = await connect().initialize();
  // A scenario may hold a board, and a board may name rules.
  const [board, scenario] = ['board', 'scenario'].map((name) => [
    ...wordsOfSchema(readJson(`syntaxes/${name}.schema.json`)),
  ]);
  return [
    ...(await commandLine()),
    ...under('board', without(board, RULE_NAMES)),
    ...under('scenario', without(scenario, board)),
    ...under('rule', RULE_NAMES),
    ...under('launch', Object.keys(contributes.debuggers[0].configurationAttributes.launch.properties)),
    ...under(
      'exception filter',
      exceptionBreakpointFilters.map(({ filter }) => filter),
    ),
    ...under(
      'task',
      contributes.taskDefinitions.flatMap(({ properties }) => Object.keys(properties)),
    ),
    ...under(
      'problem matcher',
      contributes.problemMatchers.map(({ name }) => name),
    ),
    ...under(
      'editor command',
      contributes.commands.map(({ command }) => command),
    ),
    ...under('setting', Object.keys(contributes.configuration.properties)),
  ];
}

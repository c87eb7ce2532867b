import { onTestFinished } from 'vitest';
import type { FileSystem } from '../../src/common/files';
import { DebugClient } from './debug-client';
import { withStartUp, type BootOptions } from './firmware';
import { lineOf as lineIn } from './line-of';
import { memoryFiles } from './memory-files';

export const MAIN = '/firmware/main.asm';

/** A client that is closed when the test ends. */
export function connect(files?: FileSystem): DebugClient {
  const client = DebugClient.overStreams(files);
  onTestFinished(async () => void (await client.close()));
  return client;
}

export interface DebugOptions extends BootOptions {
  launch?: Record<string, unknown>;
}

/**
 * Launches the source, wrapped as by `boot`, at full speed and stopped on entry. Lines are named by a piece of their
 * text, which must occur on just one.
 */
export async function debug(source: string, options: DebugOptions = {}) {
  const text = options.whole ? source : withStartUp(source, options);
  const others = Object.entries(options.files ?? {}).map(([name, content]) => [`/firmware/${name}`, content]);
  const client = connect(memoryFiles({ [MAIN]: text, ...Object.fromEntries(others) }));
  await client.initialize();
  await client.launch({ program: MAIN, stopOnEntry: true, speed: 'max', ...options.launch });
  const lines = text.split('\n');

  const lineOf = (piece: string) => lineIn(text, piece);

  /** Replaces the file's breakpoints. */
  async function breakAt(...wanted: (string | { at: string; [setting: string]: string })[]) {
    const breakpoints = wanted.map((each) => {
      const { at, ...settings } = typeof each === 'string' ? { at: each } : each;
      return { line: lineOf(at), ...settings };
    });
    return (await client.request('setBreakpoints', { source: { path: MAIN }, breakpoints })).breakpoints;
  }

  return Object.assign(client, {
    lineOf,
    breakAt,
    /** The text of the line that the top frame shows. */
    here: async () => lines[(await client.frames())[0].line - 1].trim(),
    /** Leaves no breakpoint in the file. */
    async runTo(piece: string) {
      await breakAt(piece);
      await client.move('continue');
      await breakAt();
    },
    async watch(name: string, settings: object = {}) {
      const { dataId } = await client.request('dataBreakpointInfo', { name });
      return (await client.request('setDataBreakpoints', { breakpoints: [{ dataId, ...settings }] })).breakpoints[0];
    },
  });
}

/** Puts the data in internal RAM, and goes on with the code. */
export function inRam(data: string): string {
  return `code_so_far equ $\n org 2000h\n${data}\n org code_so_far\n`;
}

/** Starts TMRA0, requesting INTTA0 at level 3 every `count` periods of its fastest clock, and enables interrupts. */
export function timerInterrupt(count: number): string {
  return ` ld (TA01MOD),1\n ld (TA0REG),${count}\n ld (INTETA01),3\n ld (TA01RUN),0Dh\n ei 0\n`;
}

import type { Field, Register, SfrFile } from '../../sfr';

/** By TBnCPM. TMRB0 has no pins, so only `off` and `timerOutput` do anything there. */
export const CaptureMode = { off: 0, twoPins: 1, bothEdges: 2, timerOutput: 3 } as const;

/** The signals that make a capture, by TBnCPM. */
export const CAPTURE_TRIGGERS: readonly (readonly string[])[] = [[], ['TB1IN0', 'TB1IN1'], ['TB1IN0'], ['TA1FF']];

/** The low and the high byte of a 16-bit register. */
export type RegisterPair = readonly [Register, Register];

export function wordOf([low, high]: RegisterPair): number {
  return low.value | (high.value << 8);
}

/** One channel's registers and fields, by what they do. Lists are for RG0 and RG1, or CP0 and CP1. */
export interface Timer16Registers {
  readonly run: Register;
  readonly mod: Register;
  readonly ffcr: Register;
  /** The stored value of RG0 is its buffer. */
  readonly compares: readonly RegisterPair[];
  readonly captures: readonly RegisterPair[];
  readonly doubleBuffer: Field;
  readonly runsInIdle2: Field;
  readonly prescalerRun: Field;
  readonly counterRun: Field;
  readonly noSoftwareCapture: Field;
  readonly captureMode: Field;
  readonly clears: Field;
  readonly clockSource: Field;
  readonly command: Field;
  readonly matchInverts: readonly Field[];
  readonly captureInverts: readonly Field[];
  /** The controls of TB1FF1, which TMRB0 lacks. */
  readonly second?: { readonly command: Field; readonly matchInverts: Field; readonly captureInverts: Field };
}

export function timer16Registers(sfr: SfrFile, index: 0 | 1): Timer16Registers {
  const name = `TB${index}`;
  const [run, mod, ffcr] = ['RUN', 'MOD', 'FFCR'].map((suffix) => sfr.named(name + suffix));
  const pairs = (stem: string): RegisterPair[] =>
    [0, 1].map((number) => [sfr.named(`${name}${stem}${number}L`), sfr.named(`${name}${stem}${number}H`)]);
  return {
    run,
    mod,
    ffcr,
    compares: pairs('RG'),
    captures: pairs('CP'),
    doubleBuffer: run.field(`${name}RDE`),
    runsInIdle2: run.field(`I2${name}`),
    prescalerRun: run.field(`${name}PRUN`),
    counterRun: run.field(`${name}RUN`),
    noSoftwareCapture: mod.field(`${name}CP0I`),
    captureMode: mod.field(`${name}CPM`),
    clears: mod.field(`${name}CLE`),
    clockSource: mod.field(`${name}CLK`),
    command: ffcr.field(`${name}FF0C`),
    matchInverts: [ffcr.field(`${name}E0T1`), ffcr.field(`${name}E1T1`)],
    captureInverts: [ffcr.field(`${name}C0T1`), ffcr.field(`${name}C1T1`)],
    second:
      index === 1
        ? { command: ffcr.field('TB1FF1C'), matchInverts: mod.field('TB1ET1'), captureInverts: mod.field('TB1CT1') }
        : undefined,
  };
}

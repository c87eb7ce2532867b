import type { Severity } from '../../common/diagnostics';

/** One thing that firmware must not do. Its sentences end each finding, and make its entry in the manual. */
export interface RuleInfo {
  /** Of a breach whose facts are all confirmed. A check lowers it to a hint where they are not. */
  readonly severity: Severity;
  /** What breaks the rule, as a phrase. */
  readonly title: string;
  /** What the chip would do. */
  readonly effect: string;
  readonly fix: string;
  /** A datasheet page, or one of `Basis`. */
  readonly basis: string;
  /** What the check lets pass. */
  readonly spares?: string;
  /** What it lowers to a hint. */
  readonly onlyHints?: string;
  /** Anything else that the manual says of it. */
  readonly note?: string;
  /** The text alone can prove a breach, so it is also shown while typing. */
  readonly inText?: boolean;
}

export const Basis = {
  sibling: "a sibling chip's datasheet",
  follows: 'follows from how the chip works',
  advice: 'advice',
  unconfirmed: 'unconfirmed: known from the family, but found in no Toshiba document',
} as const;

export type RuleTable = Readonly<Record<string, RuleInfo>>;

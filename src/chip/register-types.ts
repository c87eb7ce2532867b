/** One special function register. Where a read and a write reach different fields, both are listed. */
export interface RegisterInfo {
  readonly name: string;
  /** The name that the datasheet gives the same address when it is read: SBI0CR2 reads as SBI0SR. */
  readonly readName?: string;
  readonly address: number;
  /** The block it is listed under, such as `TMRA01`. */
  readonly block: string;
  /** A few words on what it is for. */
  readonly title: string;
  readonly fields: readonly FieldInfo[];
  /** Read-modify-write instructions must not touch it. */
  readonly forbidsReadModifyWrite: boolean;
  /** Reading it changes something, so a debugger must not do so unasked. */
  readonly readHasEffect?: boolean;
  /** What about it no Toshiba page for this chip or a sibling confirms, such as `address`. */
  readonly unconfirmed?: string;
}

export interface FieldInfo {
  /** Absent for bits that the datasheet does not name. */
  readonly name?: string;
  /** For a row of independent bits such as `P17-P10`: each bit's name, lowest first. `values` then describes one bit. */
  readonly bitNames?: readonly string[];
  /** The SBI mode in which the bits have this meaning. Absent when they always have it. */
  readonly mode?: 'I2C' | 'SIO';
  /** The lowest bit. */
  readonly bit: number;
  readonly width: number;
  readonly access: 'R' | 'W' | 'RW';
  /** Absent when it is undefined or follows a pin. For a port's data bits, the value of the output latch. */
  readonly reset?: number;
  readonly description: string;
  /** What each code means, in words. */
  readonly values?: Readonly<Record<number, string>>;
  /** Writing it gives an order rather than a setting. This is the code that orders nothing. */
  readonly idleCode?: number;
  /** It decides whether its block runs in IDLE2. */
  readonly gatesIdle2?: boolean;
  /** Codes that firmware must not write. */
  readonly reserved?: readonly number[];
  /** The only value that firmware may write. */
  readonly fixed?: number;
  /** What about it no Toshiba page for this chip or a sibling confirms, such as `reset value`. */
  readonly unconfirmed?: string;
}

import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { InputError, type Diagnostic, type Place } from '../../common/diagnostics';
import { formatAddress, formatCount } from '../../common/numbers';
import type { Segment } from '../program';
import { SegmentBuilder } from '../segments';

/** Each piece that lies apart from the one before may cost some hundreds of bytes, however short it is. */
const MAX_PIECES = 100_000;

/** What is written to an image file. */
export interface Image {
  readonly segments: readonly Segment[];
  /** The entry point to name in the file. The chip ignores it, so it is not read back. */
  readonly entry?: number;
}

export interface LoadedImage {
  readonly segments: readonly Segment[];
  readonly warnings: readonly Diagnostic[];
}

/** Gathers the records of one image file. */
export class ImageBuilder {
  private readonly segments = new SegmentBuilder();
  private readonly warnings: Diagnostic[] = [];
  private overlapped = false;
  private pieces = 0;
  private nextAddress: number | undefined;

  constructor(private readonly file: string) {}

  /** @throws InputError if the bytes lie outside the address space, or the image has too many pieces. */
  place(address: number, bytes: Uint8Array, line?: number): void {
    if (bytes.length === 0) return;
    if (address + bytes.length > ADDRESS_SPACE_SIZE) {
      const outside = formatAddress(Math.max(address, ADDRESS_SPACE_SIZE));
      this.fail(`the image has bytes at ${outside}, but this chip's addresses end at 0xFFFFFF`, { line });
    }
    if (address !== this.nextAddress && ++this.pieces > MAX_PIECES) {
      this.fail(`the image has more than the limit of ${formatCount(MAX_PIECES)} separate pieces`, { line });
    }
    this.nextAddress = address + bytes.length;
    const overlap = this.segments.write(address, bytes);
    if (overlap === undefined || this.overlapped) return;
    this.overlapped = true;
    this.warn(`the image gives address ${formatAddress(overlap)} twice; the later bytes are used`, line);
  }

  warn(message: string, line?: number): void {
    this.warnings.push({ file: this.file, line, severity: 'warning', message });
  }

  fail(message: string, place: Omit<Place, 'file'> = {}): never {
    throw InputError.at({ file: this.file, ...place }, message);
  }

  finish(): LoadedImage {
    const segments = this.segments.build();
    if (segments.length === 0) this.fail('the image holds no bytes');
    return { segments, warnings: this.warnings };
  }
}

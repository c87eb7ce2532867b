import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { formatAddress } from '../../common/numbers';
import { RESET_VECTOR, resetAddressOf } from '../reset-vector';
import { endOf } from '../segments';
import { ImageBuilder, type Image, type LoadedImage } from './image';

const ERASED = 0xff;
const VECTOR_TABLE_BYTES = ADDRESS_SPACE_SIZE - RESET_VECTOR;

/**
 * A binary does not record its place. Only a dump of a whole ROM, whose size is a power of two, is sure to end at the
 * top of memory, so any other needs `base`.
 * @throws InputError if the place is unknown or the bytes do not fit there.
 */
export function readBinary(bytes: Uint8Array, file: string, base: number | undefined): LoadedImage {
  const image: ImageBuilder = new ImageBuilder(file);
  const { length } = bytes;
  if (length > ADDRESS_SPACE_SIZE)
    image.fail(`the binary has ${length} bytes, more than the chip's 16 MB of addresses`);
  const likely = likelyBase(bytes);
  const hint = likely === undefined ? '' : ` Its vector table fits ${formatAddress(likely)}.`;
  const wholeRom = (length & (length - 1)) === 0 && likely === ADDRESS_SPACE_SIZE - length;
  const address = base ?? (wholeRom ? likely : undefined);
  if (address === undefined) {
    image.fail(
      'this has no HEX, S-record or AS code records, so it is taken for a raw binary, which does not say where it ' +
        `belongs. Give the address of its first byte with --base, or "base" in a launch configuration.${hint}`,
    );
  }
  if (address + length > ADDRESS_SPACE_SIZE) {
    image.fail(`from ${formatAddress(address)}, the binary's ${length} bytes run past 0xFFFFFF.${hint}`);
  }
  image.place(address, bytes);
  return image.finish();
}

/** From the lowest to the highest used address, with the holes erased. */
export function writeBinary({ segments }: Image): Uint8Array {
  if (segments.length === 0) return new Uint8Array();
  const start = segments[0].address;
  const binary = new Uint8Array(endOf(segments[segments.length - 1]) - start).fill(ERASED);
  for (const { address, bytes } of segments) binary.set(bytes, address - start);
  return binary;
}

/** The round address at which the file would end in the vector table, if the reset vector then points into the file. */
function likelyBase(bytes: Uint8Array): number | undefined {
  const address = ADDRESS_SPACE_SIZE - Math.ceil(bytes.length / VECTOR_TABLE_BYTES) * VECTOR_TABLE_BYTES;
  const start = resetAddressOf([{ address, bytes }]);
  return start !== undefined && start >= address && start < ADDRESS_SPACE_SIZE - 1 ? address : undefined;
}

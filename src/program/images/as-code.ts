// The code file (.p) of the AS macro assembler: a magic number, then little-endian records, each led by its type.
import { hex } from '../../common/numbers';
import { ImageBuilder, type LoadedImage } from './image';

const MAGIC_BYTES = 2;
/** Types between `end` and `entry` are short data records, whose type is the CPU family. */
const Type = { end: 0x00, entry: 0x80, data: 0x81, lastRelocatable: 0x85 } as const;
const TLCS900_FAMILY = 0x52;
const CODE_SEGMENT = 1;

/** @throws InputError if the file is cut, damaged, relocatable or for another CPU. */
export function readAsCode(bytes: Uint8Array, file: string): LoadedImage {
  const image: ImageBuilder = new ImageBuilder(file);
  let offset = MAGIC_BYTES;
  const take = (length: number): Uint8Array => {
    if (offset + length > bytes.length) {
      image.fail(`the AS code file is cut short: it ends after ${bytes.length} bytes, before its end record`);
    }
    return bytes.subarray(offset, (offset += length));
  };
  const number = (length: number): number => take(length).reduceRight((value, byte) => value * 256 + byte, 0);

  let ours = false;
  let otherFamily: number | undefined;
  for (let type = number(1); type !== Type.end; type = number(1)) {
    if (type > Type.lastRelocatable) {
      image.fail(`the AS code file is damaged: ${hex(type)} at offset ${offset - 1} is no record type`);
    }
    if (type > Type.data) image.fail('the AS code file is relocatable; link it into absolute code first');
    if (type === Type.entry) {
      take(4);
      continue;
    }
    const [family, segment] = type === Type.data ? take(3) : [type, CODE_SEGMENT];
    const address = number(4);
    const data = take(number(2));
    if (family !== TLCS900_FAMILY) otherFamily ??= family;
    else if (segment === CODE_SEGMENT) {
      image.place(address, data);
      ours = true;
    }
  }
  if (otherFamily !== undefined) {
    const other = `code for another CPU (AS's family ${hex(otherFamily)})`;
    if (!ours) image.fail(`the file holds only ${other}; assemble it with "cpu 96c141"`);
    image.warn(`${other} is left out`);
  }
  return image.finish();
}

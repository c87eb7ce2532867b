import { createHash } from 'node:crypto';
import type { Machine } from '../../src/emulator/machine';

/** The whole state of a machine, in a form that is equal for equal machines however they got there. */
export function stateOf(machine: Machine) {
  const parts = machine.save();
  const memory = machine.bus.memory.save();
  const pages = {};
  memory.forEach((group, index) =>
    group.forEach((page, n) => {
      // A page that was changed and changed back is listed in one history and not in another, so RAM is read whole.
      if (page && index > 0) pages[`${index} ${n}`] = digest(page);
    }),
  );
  const isMemory = (part) => Array.isArray(part) && part[0] === memory[0];
  return {
    parts: parts.filter((part) => !isMemory(part)),
    pages,
    low: digest(machine.bus.memory.bytes.subarray(0x2000, 0x20000)),
  };
}

function digest(bytes: ArrayBufferView) {
  return createHash('md5').update(bytes).digest('hex');
}

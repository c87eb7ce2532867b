import type { Watch } from '../monitor';
import { watchAdc } from './adc';
import { watchClock } from './clock';
import { watchClockedSio } from './clocked-sio';
import { watchDma } from './dma';
import { watchHalts } from './halts';
import { watchI2c } from './i2c';
import { watchInputPins } from './input-pins';
import { watchInstructions } from './instructions';
import { watchInterruptPins } from './interrupt-pins';
import { watchInterrupts } from './interrupts';
import { watchIrda } from './irda';
import { watchMemory } from './memory';
import { watchMemoryController } from './memory-controller';
import { watchPorts } from './ports';
import { watchRegisters } from './registers';
import { watchRunaways } from './runaways';
import { watchSbi } from './sbi';
import { watchSerial } from './serial';
import { watchSerialSetUps } from './serial-set-ups';
import { watchStack } from './stack';
import { watchTimers16 } from './timers16';
import { watchTimers8 } from './timers8';
import { watchWatchdog } from './watchdog';

/** Runaways come first, so that bytes which were never meant as code are not judged as instructions too. */
export const WATCHES: readonly Watch[] = [
  watchRunaways,
  watchInstructions,
  watchRegisters,
  watchMemory,
  watchStack,
  watchClock,
  watchWatchdog,
  watchHalts,
  watchInterrupts,
  watchInterruptPins,
  watchDma,
  watchInputPins,
  watchPorts,
  watchMemoryController,
  watchTimers8,
  watchTimers16,
  watchAdc,
  watchSerialSetUps,
  watchSerial,
  watchIrda,
  watchSbi,
  watchClockedSio,
  watchI2c,
];

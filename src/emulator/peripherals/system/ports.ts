import { bitsOf, functionsOf, PIN_FUNCTIONS, PORTS, type PinFunction } from '../../../chip/pins';
import { Signal } from '../../../common/signal';
import type { Level, Line, Pin, Pins } from '../../pins';
import type { Foundation, PeripheralOutput } from '../context';
import { Port } from './port';

type Role = 'outputs' | 'special' | 'bus' | 'peripheral' | 'openDrain';

interface Place {
  readonly port: Port;
  readonly bit: number;
}

/** By name and by alias. Firmware that bit-bangs a pin's direction has them looked up at every write. */
const OUTPUTS = new Map(
  PIN_FUNCTIONS.filter(({ kind }) => kind === 'output').flatMap((each) =>
    [each.name, each.alias].map((name) => [name, each]),
  ),
);

/** An input that sees its pin only while FC is 1 and CR is 0, and otherwise reads high. */
export class SelectedInput implements Line {
  /** Emits for changes of the pin, and not for changes of the set-up. */
  readonly changed = new Signal<Level>();

  constructor(
    readonly pin: Pin,
    private readonly port: Port,
    private readonly mask: number,
  ) {
    pin.changed.listen((level) => {
      if (this.selected) this.changed.emit(level);
    });
  }

  get selected(): boolean {
    const { special, outputs } = this.port.state;
    return (special & ~outputs & this.mask) !== 0;
  }

  get level(): Level {
    return this.selected ? this.pin.level : 1;
  }
}

/** All the ports, and the routes from the peripherals through them to the pins. */
export class Ports {
  /** A pin's direction, function or kind of driver may have changed. */
  readonly functionsChanged = new Signal();
  private readonly all: readonly Port[];
  /** By the name of a port's pin. */
  private readonly places: ReadonlyMap<string, Place>;
  private readonly pins: Pins;

  constructor(foundation: Foundation, bootBus: 8 | 16) {
    this.pins = foundation.pins;
    const changed = (): void => this.functionsChanged.emit();
    this.all = PORTS.map((info) => new Port(info, foundation, changed));
    this.places = new Map(
      this.all.flatMap((port) => bitsOf(port.info).map((bit) => [port.info.name + bit, { port, bit }])),
    );
    foundation.resetting.listen(() => {
      foundation.sfr.named('P1FC').field('P1F').value = bootBus === 16 ? 1 : 0;
      for (const port of this.all) port.followSetUp();
      changed();
    });
  }

  output(name: string): PeripheralOutput {
    const { port, bit } = this.placeOf(outputNamed(name));
    return { set: (level) => port.setPeripheralLevel(bit, level) };
  }

  input(name: string): Line {
    const { kind, pin } = inputNamed(name);
    return kind === 'selected-input' ? this.selectedInput(name) : this.pins.named(pin);
  }

  selectedInput(name: string): SelectedInput {
    const input = inputNamed(name);
    const { port, bit } = this.placeOf(input);
    return new SelectedInput(this.pins.named(input.pin), port, 1 << bit);
  }

  /** Turns every output driver off, as STOP may, or on again. */
  setFloating(floating: boolean): void {
    for (const port of this.all) port.setFloating(floating);
  }

  /** A data line of the bus counts as an output. */
  directionOf(pin: string): 'input' | 'output' {
    return this.has(pin, 'outputs') || this.has(pin, 'peripheral') || this.has(pin, 'bus') ? 'output' : 'input';
  }

  /** Whether the pin is now an address, data, strobe, clock or chip-select line. */
  servesBus(pin: string): boolean {
    return this.has(pin, 'bus');
  }

  isOpenDrain(pin: string): boolean {
    return this.has(pin, 'openDrain');
  }

  /** What the pin's FC bit has made it, such as `TA1OUT`, `INT0` or `A3`. Nothing for a plain port. */
  functionOf(pin: string): string | undefined {
    if (!this.has(pin, 'special')) return undefined;
    const isInput = this.directionOf(pin) === 'input';
    return functionsOf(pin).find(({ kind }) => {
      if (kind === 'output') return this.has(pin, 'peripheral');
      return kind === 'bus' || isInput;
    })?.name;
  }

  /** Whether a peripheral's output, such as `TXD0`, now reaches its pin. */
  routesOutput(name: string): boolean {
    return this.has(outputNamed(name).pin, 'peripheral');
  }

  /** Whether the pin of a peripheral's input, such as `RXD0`, is set up so that the outside can drive that input. */
  routesInput(name: string): boolean {
    const { kind, pin } = inputNamed(name);
    const isInput = this.directionOf(pin) === 'input';
    return kind === 'selected-input' ? isInput && this.has(pin, 'special') : isInput || this.isOpenDrain(pin);
  }

  /** False for NMI and RESET, which belong to no port. */
  private has(pin: string, role: Role): boolean {
    const place = this.places.get(pin);
    return place !== undefined && (place.port.state[role] & (1 << place.bit)) !== 0;
  }

  private placeOf({ pin }: PinFunction): Place {
    return this.places.get(pin)!;
  }
}

function outputNamed(name: string): PinFunction {
  const found = OUTPUTS.get(name);
  if (!found) throw new Error(`the chip has no peripheral output ${name}`);
  return found;
}

function inputNamed(name: string): PinFunction {
  const found = PIN_FUNCTIONS.find((each) => each.name === name && ['input', 'selected-input'].includes(each.kind));
  if (!found) throw new Error(`the chip has no peripheral input ${name}`);
  return found;
}

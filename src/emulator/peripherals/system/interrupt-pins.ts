import type { Level } from '../../pins';
import type { Field, SfrFile } from '../../sfr';
import type { Foundation } from '../context';
import { CaptureMode } from '../timers/timer16-registers';
import type { InterruptChannel } from './interrupt-channel';
import type { InterruptController } from './interrupt-controller';
import type { Ports, SelectedInput } from './ports';
import type { Standby } from './standby';

/** One of INT0-INT3. A change of its set-up is never taken for an edge. */
class InterruptPin {
  private readonly polarity: Field;
  private readonly levelMode: Field;
  private readonly channel: InterruptChannel;
  private readonly input: SelectedInput;

  constructor(number: number, sfr: SfrFile, interrupts: InterruptController, ports: Ports) {
    const name = `INT${number}`;
    this.polarity = sfr.named('IIMC').field(`I${number}EDGE`);
    this.levelMode = sfr.named(number === 0 ? 'IIMC' : 'IIMC2').field(`I${number}LE`);
    this.channel = interrupts.named(name);
    this.input = ports.selectedInput(name);
    this.input.pin.changed.listen(() => {
      if (this.active) this.channel.raise();
      else this.channel.withdraw();
    });
  }

  followSetUp(): void {
    this.channel.setLevelMode(this.levelMode.value === 1, this.active);
  }

  private get active(): boolean {
    return this.input.selected && this.input.pin.level !== this.polarity.value;
  }
}

/** Turns edges and levels on NMI and INT0-INT5 into requests. */
export function connectInterruptPins(
  { sfr, pins }: Foundation,
  interrupts: InterruptController,
  ports: Ports,
  standby: Standby,
): void {
  const inputs = [0, 1, 2, 3].map((number) => new InterruptPin(number, sfr, interrupts, ports));
  const followSetUp = (): void => inputs.forEach((input) => input.followSetUp());
  const bothEdges = sfr.define('IIMC', { afterWrite: followSetUp }).field('NMIREE');
  sfr.define('IIMC2', { afterWrite: followSetUp });
  ports.functionsChanged.listen(followSetUp);

  const nmi = interrupts.named('NMI');
  pins.named('NMI').changed.listen((level) => {
    if (level === 0 || bothEdges.value) nmi.raise();
  });

  // INT4 and INT5 are inputs of TMRB1, whose edge detectors stop when it does.
  const timerRunsInIdle2 = sfr.named('TB1RUN').field('I2TB1');
  const captureMode = sfr.named('TB1MOD').field('TB1CPM');
  const onEdge = (name: string, activeLevel: () => Level): void => {
    const channel = interrupts.named(name);
    ports.input(name).changed.listen((level) => {
      if (level === activeLevel() && standby.lets(timerRunsInIdle2)) channel.raise();
    });
  };
  // In pulse-width capture INT4 marks the end of the pulse.
  onEdge('INT4', () => (captureMode.value === CaptureMode.bothEdges ? 0 : 1));
  onEdge('INT5', () => 1);
}

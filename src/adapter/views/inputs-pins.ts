import { canBeInput, PIN_NAMES } from '../../chip/pins';
import type { Machine } from '../../emulator/machine';
import type { Edges, LogicTrack } from '../../emulator/trace/logic-track';
import { measureBetween, measureLatest } from '../../emulator/trace/measure';
import type { SignalTrace } from '../../emulator/trace/signal-trace';
import type { PinState } from './inputs-protocol';
import { sourceJson } from './inputs-sources';
import { followedInput, functionOf } from './pin-function';

/** A lamp with at least this many edges in this time looks steady. */
const PERSISTENCE = { seconds: 0.1, edges: 8 };
/** With no edge for this many periods, a wave has ended. */
const SILENT_PERIODS = 2;

export function pinStates(trace: SignalTrace, hasReadPortA: boolean): PinState[] {
  const { machine } = trace;
  const { board, system } = machine;
  return PIN_NAMES.map((name) => {
    const edges = (trace.find(name)?.track as LogicTrack).edges();
    const pin = {
      name,
      direction: system.ports.servesBus(name) ? ('bus' as const) : system.ports.directionOf(name),
      function: functionOf(machine, name),
      level: board.levelOf(name),
      duty: dutyOf(machine, edges),
      source: sourceJson(board, name),
      follows: followedInput(board, name),
      wiredTo: board.wiredTo(name).filter((other) => other !== name),
      pressed: board.isPressed(name),
    };
    const hasMoved = edges.records.searchAfter(machine.tick) > edges.records.searchAfter(0);
    const isSetUp = pin.function !== undefined || (pin.direction === 'output' && canBeInput(name));
    const isConnected = pin.source !== null || pin.wiredTo.length > 0 || (hasReadPortA && name.startsWith('PA'));
    const inUse = pin.direction !== 'bus' && (isSetUp || isConnected || (hasMoved && pin.follows === undefined));
    return { ...pin, inUse };
  });
}

function dutyOf({ tick, clock }: Machine, edges: Edges): number | undefined {
  const from = tick - clock.ticksOf(PERSISTENCE.seconds);
  const { records } = edges;
  const end = records.searchAfter(tick);
  if (end - records.search(from) < PERSISTENCE.edges) return undefined;
  const latest = measureLatest(edges, from, tick);
  const measured = latest?.regular ? latest : measureBetween(edges, from, tick);
  return measured && tick - records.tick(end - 1) <= SILENT_PERIODS * measured.period ? measured.duty : undefined;
}

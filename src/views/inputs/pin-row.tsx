import '@vscode-elements/elements/dist/vscode-checkbox/index.js';
import type { VNode } from 'preact';
import type { PinState, SourceJson } from '../../adapter/views/inputs-protocol';
import { Choice } from '../common/choice';
import { formatDuty } from '../common/duty';
import { report } from '../common/host';
import { useSource } from './control';
import { PushButton } from './push-button';
import { DutyBox, FrequencyBox } from './source-boxes';
import { isObject, kindOf, type SourceKind } from './sources';

const KINDS: readonly (readonly [SourceKind, string])[] = [
  ['constant', 'Switch'],
  ['clock', 'Clock'],
  ['open', 'Open'],
];
const BOARD_FILE_KINDS: Partial<Record<SourceKind, string>> = { steps: 'Steps', uart: 'UART' };
const DIRECTIONS = { input: 'in', output: 'out', bus: 'bus' };
const FIRST_CLOCK = { clock: '1kHz' };

function levelInWords({ level, duty }: PinState): string {
  return duty === undefined ? (level ? 'high' : 'low') : `${formatDuty(duty)} high`;
}

export function PinRow({ pin }: { pin: PinState }): VNode {
  const { name, direction, wiredTo, follows } = pin;
  const [source, setSource] = useSource(name, pin.source);
  const isDriveable = direction === 'input' && follows === undefined;
  const remark = direction === 'bus' ? 'cycles not shown' : levelInWords(pin) + (follows ? `, from ${follows}` : '');
  return (
    <div class="pin" role="group" aria-label={`Pin ${name}`}>
      <div class="line">
        <Lamp pin={pin} />
        <span class="identity">
          <b class="name">{name}</b>
          <span class="role clipped">
            <span class="faint">{DIRECTIONS[direction]}</span> {pin.function}
          </span>
        </span>
        {isDriveable ? (
          <Drive pin={pin} source={source} onChange={(next) => void setSource(next).catch(report)} />
        ) : (
          <span class={direction === 'bus' ? 'level faint' : 'level'}>{remark}</span>
        )}
      </div>
      {isDriveable && isObject(source) && kindOf(source) === 'clock' && (
        <div class="line boxes">
          <FrequencyBox name={name} source={source} onChange={setSource} kind="clock" />
          <DutyBox name={name} source={source} onChange={setSource} />
        </div>
      )}
      {wiredTo.length > 0 && <div class="wires faint">Wired to {wiredTo.join(', ')}</div>}
    </div>
  );
}

/** Round for an output and square for an input. Its digit gives the level to those who cannot tell the colour. */
function Lamp({ pin }: { pin: PinState }): VNode {
  const { level, duty, direction, name } = pin;
  if (direction === 'bus') return <span class="lamp bus" />;
  // The eye takes a light that is on for a fifth of the time as about half as bright.
  const brightness = Math.sqrt(duty ?? level);
  return (
    <span
      class={`lamp ${direction}${brightness > 0.75 ? ' bright' : ''}`}
      role="img"
      aria-label={`${name} is ${levelInWords(pin)}`}
      title={levelInWords(pin)}
      style={{ '--brightness': `${Math.round(100 * brightness)}%` }}
    >
      {duty === undefined ? level : '~'}
    </span>
  );
}

interface DriveProps {
  readonly pin: PinState;
  readonly source: SourceJson;
  onChange(source: SourceJson): void;
}

function Drive({ pin, source, onChange }: DriveProps): VNode {
  const { name } = pin;
  const kind = kindOf(source);
  const resting = typeof source === 'number' ? source : pin.level ^ Number(pin.pressed);
  const fromFile = BOARD_FILE_KINDS[kind];
  const choose = (chosen: SourceKind): void => {
    if (chosen !== kind) onChange(chosen === 'clock' ? FIRST_CLOCK : chosen === 'open' ? null : resting);
  };
  return (
    <>
      {!isObject(source) && (
        <>
          <vscode-checkbox
            toggle
            class="switch"
            title={`Hold ${name} high or low`}
            checked={resting === 1}
            onChange={() => onChange(1 - resting)}
          >
            <span class="screen-reader-only">{name} high</span>
          </vscode-checkbox>
          <PushButton pin={pin} text="Push" />
        </>
      )}
      <Choice
        class="kind"
        label={`${name} source`}
        options={fromFile ? [...KINDS, [kind, fromFile]] : KINDS}
        value={kind}
        onChoose={choose}
      />
    </>
  );
}

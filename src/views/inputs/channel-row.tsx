import type { VNode } from 'preact';
import * as z from 'zod';
import type { Channel } from '../../adapter/views/inputs-protocol';
import { hex } from '../../common/numbers';
import { Choice } from '../common/choice';
import { report, request } from '../common/host';
import { Twistie } from '../common/twistie';
import { useSource } from './control';
import { Plot } from './plot';
import { Slider } from './slider';
import { DutyBox, FrequencyBox, RangeBoxes, RepeatBox } from './source-boxes';
import { isObject, isShape, kindOf, withShape, type SourceKind, type SourceObject } from './sources';

const KINDS: readonly (readonly [SourceKind, string])[] = [
  ['constant', 'Slider'],
  ['sine', 'Sine'],
  ['triangle', 'Triangle'],
  ['square', 'Square'],
  ['ramp', 'Ramp'],
  ['noise', 'Noise'],
  ['file', 'CSV file'],
  ['open', 'Open'],
];
/** Only a board file can give it. */
const STEPS = ['steps', 'Steps'] as const;

interface ChannelRowProps {
  readonly channel: Channel;
  readonly vref: number;
  /** Closed, it has only its first line, so that all eight fit above the pins. */
  readonly open: boolean;
  onToggle(): void;
}

export function ChannelRow({ channel, vref, open, onToggle }: ChannelRowProps): VNode {
  const { name, code, volts } = channel;
  const [source, setSource] = useSource(name, channel.source);
  const kind = kindOf(source);

  const pickFile = async (): Promise<void> => {
    const file = await request('pickCsvFile', { input: name }, z.string().nullish());
    if (file) await setSource({ file });
  };
  const choose = async (chosen: SourceKind): Promise<void> => {
    if (chosen === 'file') await pickFile();
    else if (isShape(chosen) && chosen !== kind) await setSource(withShape(source, chosen, vref));
    else if (chosen === 'constant' && kind !== 'constant') await setSource(Number(volts.toFixed(3)));
    else if (chosen === 'open') await setSource(null);
  };

  const settings = (shown: SourceObject): VNode => {
    const props = { name, source: shown, onChange: setSource };
    return isShape(kind) ? (
      <div class="line boxes">
        <FrequencyBox {...props} kind={kind} />
        <RangeBoxes {...props} vref={vref} />
        {kind === 'square' && <DutyBox {...props} />}
      </div>
    ) : (
      <div class="line boxes">
        {kind === 'file' ? (
          <button
            class="link clipped"
            title={`${shown.file}: choose another file`}
            onClick={() => void pickFile().catch(report)}
          >
            {String(shown.file)}
          </button>
        ) : (
          <span class="faint clipped">From the board file</span>
        )}
        <RepeatBox {...props} />
      </div>
    );
  };

  const range = { min: 0, max: vref, step: vref > 1 ? 0.01 : 0.001 };
  return (
    <div class="channel" role="group" aria-label={`Analog input ${name}`}>
      <button class="opener" aria-expanded={open} title={`${name}'s source, plot and code`} onClick={onToggle}>
        <Twistie open={open} />
        <b class="name">{name}</b>
      </button>
      {!isObject(source) && (
        <Slider subject={name} quantity="voltage" unit="V" range={range} value={source ?? volts} onChange={setSource} />
      )}
      {(open || isObject(source)) && (
        <div class="line">
          <Choice
            class="kind"
            label={`${name} source`}
            options={kind === 'steps' ? [...KINDS, STEPS] : KINDS}
            value={kind}
            onChoose={(chosen) => void choose(chosen).catch(report)}
          />
          <Plot channel={channel} vref={vref} />
          <span
            class="result"
            title={code === undefined ? 'Not converted since reset' : `The latest conversion gave ${hex(code, 3)}`}
          >
            <span class="faint">code</span> <span class="code">{code ?? '–'}</span>
          </span>
        </div>
      )}
      {open && isObject(source) && settings(source)}
    </div>
  );
}

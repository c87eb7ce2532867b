// The boxes for a source's settings.
import type { VNode } from 'preact';
import { TextBox } from '../common/text-box';
import { parseDuty, parseNumber, showDuty, showFrequency, spellFrequency, withKey } from './sources';
import type { SourceObject } from './sources';

export interface SourceProps {
  readonly name: string;
  readonly source: SourceObject;
  onChange(source: SourceObject): Promise<void>;
}

export function FrequencyBox({ name, source, onChange, kind }: SourceProps & { kind: string }): VNode {
  return (
    <TextBox
      label={`${name} frequency`}
      value={showFrequency(source[kind])}
      onCommit={(text) => onChange(withKey(source, kind, spellFrequency(text)))}
    />
  );
}

export function DutyBox({ name, source, onChange }: SourceProps): VNode {
  return (
    <TextBox
      label={`${name} duty`}
      before="high"
      unit="%"
      value={showDuty(source.duty ?? 0.5)}
      onCommit={(text) => onChange(withKey(source, 'duty', parseDuty(text)))}
    />
  );
}

export function RangeBoxes({ name, source, onChange, vref }: SourceProps & { vref: number }): VNode {
  const box = (key: string, adjective: string, fallback: number): VNode => (
    <TextBox
      label={`${name} ${adjective} voltage`}
      before={key}
      unit="V"
      value={String(source[key] ?? fallback)}
      onCommit={(text) => onChange(withKey(source, key, parseNumber(text, 'V')))}
    />
  );
  return (
    <>
      {box('min', 'lowest', 0)}
      {box('max', 'highest', vref)}
    </>
  );
}

export function RepeatBox({ name, source, onChange }: SourceProps): VNode {
  return (
    <TextBox
      label={`${name} starts over at this interval, such as 2s`}
      before="repeat"
      placeholder="never"
      value={String(source.repeat ?? '')}
      onCommit={(text) => onChange(withKey(source, 'repeat', text || undefined))}
    />
  );
}

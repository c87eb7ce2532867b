import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from '../common/canvas';
import { useTheme } from '../common/theme';
import { CONTROLS, pressKey } from './keys';
import { Label, labelId } from './labels';
import { layOutLanes } from './lanes';
import { Overview } from './overview';
import { Plot } from './plot';
import { Ruler } from './ruler';
import { timeAxis } from './time-axis';
import { Toolbar } from './toolbar';
import { useInstrument } from './use-instrument';

const LABEL_WIDTH = 136;
const NO_SIGNALS = 'Signals appear here as the firmware uses them. To add any other, click Signals.';

export function WaveformsView(): VNode {
  const rows = useRef<HTMLDivElement>(null);
  const room = useSize(rows);
  const theme = useTheme();
  const [helping, setHelping] = useState(false);
  const instrument = useInstrument(room.width - LABEL_WIDTH);
  const axis = instrument && timeAxis(instrument.scale, instrument.data.ticksPerSecond, instrument.trigger);
  const lanes = layOutLanes(instrument?.rows ?? [], room.height);
  const height = Math.max(
    room.height,
    lanes.reduce((sum, lane) => sum + lane.height, 0),
  );

  // The Show Waveforms command focuses only the page, from where the rows would be a whole toolbar of Tabs away.
  useLayoutEffect(() => {
    const takeFocus = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) rows.current?.focus();
    };
    takeFocus();
    window.addEventListener('focus', takeFocus);
    return () => window.removeEventListener('focus', takeFocus);
  }, []);

  const keyDown = (event: KeyboardEvent): void => {
    if (!instrument || !pressKey(instrument, event)) return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div class="waveforms" style={{ '--label-width': `${LABEL_WIDTH}px` }}>
      {instrument && <Toolbar instrument={instrument} helping={helping} setHelping={setHelping} />}
      {instrument && axis && <Ruler instrument={instrument} axis={axis} theme={theme} />}
      <div
        ref={rows}
        class="rows"
        role="listbox"
        tabIndex={0}
        aria-label="Signals"
        aria-describedby="help"
        aria-activedescendant={instrument?.selected && labelId(instrument.selected)}
        onKeyDown={keyDown}
      >
        {instrument && axis && (
          <>
            <div class="labels" role="presentation">
              {lanes.map((lane) => (
                <Label key={lane.row.name} instrument={instrument} lane={lane} />
              ))}
            </div>
            <Plot instrument={instrument} lanes={lanes} axis={axis} theme={theme} height={height} />
          </>
        )}
      </div>
      {lanes.length === 0 && (
        <p class="no-rows faint">{instrument?.state.rows.length === 0 ? NO_SIGNALS : 'Waiting for the debugger…'}</p>
      )}
      {instrument && <Overview instrument={instrument} />}
      <dl id="help" class="help" hidden={!helping}>
        {CONTROLS.map(([control, effect]) => (
          <div key={control}>
            <dt>{control}</dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

import type { VNode } from 'preact';
import * as z from 'zod';
import { inputsReply, type Channel, type Inputs, type Sensor } from '../../adapter/views/inputs-protocol';
import { PORT_PIN_NAMES } from '../../chip/pins';
import { hex } from '../../common/numbers';
import { MAX_CELSIUS, MIN_CELSIUS } from '../../emulator/board/i2c/config';
import { request, send } from '../common/host';
import { IconButton } from '../common/icon-button';
import { useLive } from '../common/live';
import { useSavedState } from '../common/saved-state';
import { Scroller } from '../common/scroller';
import { ChannelRow } from './channel-row';
import { applyInput, AskedAt, useControl } from './control';
import { Group } from './group';
import { PinRow } from './pin-row';
import { PushButton } from './push-button';
import { Slider } from './slider';

const UPDATES_PER_SECOND = 15;
const CELSIUS_RANGE = { min: MIN_CELSIUS, max: MAX_CELSIUS, step: 0.5 };

/** Ports 1 to 8 mostly serve the bus, so they come last. */
const PIN_ORDER = [...new Set([...PORT_PIN_NAMES.filter((name) => name >= 'P9'), ...PORT_PIN_NAMES])];

const stateSchema = z.object({
  allChannels: z.boolean(),
  allPins: z.boolean(),
  /** By channel, what the user chose. The others are open once they are in use. */
  open: z.record(z.string(), z.boolean()),
  scrollTop: z.number(),
});
const INITIAL_STATE: z.infer<typeof stateSchema> = { allChannels: true, allPins: false, open: {}, scrollTop: 0 };

async function ask(): Promise<Inputs & { askedAt: number }> {
  const askedAt = performance.now();
  return { ...(await request('tlcs900/inputs', {}, inputsReply)), askedAt };
}

export function InputsView(): VNode | null {
  const [state, update] = useSavedState(stateSchema, INITIAL_STATE);
  const data = useLive(ask, [], UPDATES_PER_SECOND);
  if (!data) return null;
  const controlPins = data.pins.filter(({ name }) => !PORT_PIN_NAMES.includes(name));
  const channelRow = (channel: Channel, used: boolean): VNode => {
    const open = state.open[channel.name] ?? used;
    const toggle = (): void => update({ open: { ...state.open, [channel.name]: !open } });
    return <ChannelRow key={channel.name} channel={channel} vref={data.vref} open={open} onToggle={toggle} />;
  };
  return (
    <AskedAt.Provider value={data.askedAt}>
      <div class="bar">
        {controlPins.map((pin) => (
          <PushButton key={pin.name} pin={pin} text={pin.name} />
        ))}
        <IconButton class="save" icon="save" label="Save to board file" onClick={() => send('saveBoard')}>
          Save to board file
        </IconButton>
      </div>
      <Scroller top={state.scrollTop} onScrolled={(scrollTop) => update({ scrollTop })}>
        <div class="groups">
          {data.sensors.map((sensor) => (
            <SensorSection key={sensor.address} {...sensor} />
          ))}
          <Group
            title="Analog inputs"
            members={data.channels}
            row={channelRow}
            showsAll={state.allChannels}
            setShowsAll={(allChannels) => update({ allChannels })}
          />
          <Group
            title="Port pins"
            members={PIN_ORDER.flatMap((name) => data.pins.filter((pin) => pin.name === name))}
            row={(pin) => <PinRow key={pin.name} pin={pin} />}
            showsAll={state.allPins}
            setShowsAll={(allPins) => update({ allPins })}
          />
        </div>
      </Scroller>
    </AskedAt.Provider>
  );
}

function SensorSection({ address, celsius }: Sensor): VNode {
  const [shown, set] = useControl(celsius, (value) => applyInput({ kind: 'temperature', address, celsius: value }));
  const name = `LM75 at ${hex(address)}`;
  return (
    <section aria-label={name}>
      <div class="heading">
        <h2>Temperature</h2>
        <span class="faint">{name}</span>
      </div>
      <Slider subject={name} quantity="temperature" unit="°C" range={CELSIUS_RANGE} value={shown} onChange={set} />
    </section>
  );
}

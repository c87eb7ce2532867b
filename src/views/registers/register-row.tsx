import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { maskOf } from '../../chip/fields';
import type { FieldInfo } from '../../chip/register-types';
import { formatAddress, hex, hexDigits } from '../../common/numbers';
import { TextBox } from '../common/text-box';
import { Twistie } from '../common/twistie';
import { parseCode } from './codes';
import { Details } from './details';
import { codeOf, doubtsOf, fieldAt, fieldsOf, shownByte, toggle, type Face } from './faces';
import { Mark } from './mark';
import type { Panel } from './panel';
import { hasModifier } from './tree-grid';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

interface RegisterRowProps {
  readonly panel: Panel;
  readonly face: Face;
  readonly section: string;
  /** The fields by which the filter found it. */
  readonly found: readonly string[];
}

export function RegisterRow({ panel, face, section, found }: RegisterRowProps): VNode {
  const row = useRef<HTMLDivElement>(null);
  const [editing, setEditing] = useState(false);
  const key = `${section}/${face.id}`;
  const open = panel.isOpen(key);
  const fields = fieldsOf(face, panel.data.sbiMode);
  const shown = shownByte(fields, panel.stateOf(face));
  const changed = shownByte(fields, panel.changesOf(face)) & maskOf(...fields);
  const { address, title } = face.register;
  const shortcuts: Record<string, (() => void) | undefined> = {
    p: () => panel.togglePinned(face),
    b: () => panel.toggleWatched(face),
    g: () => panel.showWriter(face),
    f2: () => setEditing(isWritable(fields)),
  };

  return (
    <>
      <div
        ref={row}
        role="row"
        class="row register"
        data-register={face.id}
        tabIndex={-1}
        aria-level={2}
        aria-expanded={open}
        aria-label={[face.name, hex(shown), changed && 'changed', title].filter(Boolean).join(', ')}
        onClick={({ target }) => (target as Element).closest('button, .text-box') ?? panel.toggleOpen(key)}
        onKeyDown={(event) => editing || hasModifier(event) || shortcuts[event.key.toLowerCase()]?.()}
      >
        {panel.isWatched(face) && (
          <span class="watched" role="img" aria-label="Breaks on access" title="Breaks on access" />
        )}
        <Twistie open={open} />
        <span role="rowheader" class="name" title={title}>
          <span class="code">{face.name}</span>
          <Marks face={face} fields={fields} />
        </span>
        <span class="purpose faint clipped" aria-hidden="true">
          {title}
        </span>
        <span role="gridcell" class="address code faint" title={`Address ${formatAddress(address)}`}>
          {hexDigits(address, 4)}
        </span>
        <span role="gridcell" class="contents code">
          {editing ? (
            <TextBox
              grabsFocus
              label={`New value of ${face.name}`}
              value={hex(shown)}
              onCommit={(text) => panel.write(face, { value: parseCode(text, 8) })}
              onDone={(byKey) => {
                setEditing(false);
                if (byKey) row.current?.focus();
              }}
            />
          ) : (
            <>
              <button
                class={changed ? 'value changed' : 'value'}
                tabIndex={-1}
                aria-label={`${face.name} value ${hex(shown)}`}
                aria-disabled={!isWritable(fields)}
                title={isWritable(fields) ? `${shown}. Click to type a value (F2)` : `${shown}. Read-only`}
                onClick={() => setEditing(isWritable(fields))}
              >
                {hex(shown)}
              </button>
              {BITS.map((bit) => (
                <Bit key={bit} {...{ panel, face, bit, shown, changed }} field={fieldAt(fields, bit)} />
              ))}
            </>
          )}
        </span>
        {found.length > 0 && !open && <span class="found code">{found.join(', ')}</span>}
      </div>
      {open && <Details panel={panel} face={face} fields={fields} found={found} />}
    </>
  );
}

function isWritable(fields: readonly FieldInfo[]): boolean {
  return fields.some(({ access }) => access !== 'R');
}

function Marks({ face, fields }: { face: Face; fields: readonly FieldInfo[] }): VNode {
  const writeOnly = fields.filter(({ access }) => access === 'W').length;
  const doubts = doubtsOf(face, fields);
  const which = writeOnly === fields.length ? 'Write-only' : 'The underlined bits are write-only';
  return (
    <>
      {writeOnly > 0 && <Mark sign="W" meaning={`${which}: this is the last value written`} />}
      {doubts.length > 0 && <Mark sign="?" meaning={`Unconfirmed: ${doubts.join('; ')}`} />}
    </>
  );
}

interface BitProps {
  readonly panel: Panel;
  readonly face: Face;
  readonly field: FieldInfo | undefined;
  readonly bit: number;
  readonly shown: number;
  readonly changed: number;
}

function Bit({ panel, face, field, bit, shown, changed }: BitProps): VNode {
  if (!field) return <span class="bit unused" title={`Bit ${bit} is not used`} aria-hidden="true" />;
  const level = (shown >> bit) & 1;
  const name = field.bitNames?.[bit - field.bit] ?? field.name;
  const meaning = field.values?.[codeOf(field, panel.stateOf(face))];
  const readOnly = field.access === 'R';
  return (
    <button
      class={`bit access-${field.access}${changed & (1 << bit) ? ' changed' : ''}`}
      role="switch"
      tabIndex={-1}
      aria-checked={level === 1}
      aria-disabled={readOnly}
      aria-label={`${face.name} bit ${bit}${name ? `, ${name}` : ''}`}
      title={`Bit ${bit}${name ? `, ${name}` : ''}${readOnly ? ' (read-only)' : ''}\n${field.description}${meaning ? `: ${meaning}` : ''}`}
      onClick={() => readOnly || panel.write(face, toggle(field, bit, shown))}
    >
      {level}
    </button>
  );
}

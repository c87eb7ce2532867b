import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useSession } from '../common/session';
import { Twistie } from '../common/twistie';

interface SectionProps {
  readonly title: string;
  readonly summary?: string;
  /** The summary's tooltip. */
  readonly caveat?: string;
  readonly changed?: boolean;
  readonly open: boolean;
  /** Made only while it is open. */
  rows(): ComponentChildren;
  onToggle(): void;
}

/** A line does not break between a number and its unit. */
function withWholeQuantities(text: string): ComponentChildren {
  return text
    .split(/([\d.,]+ (?:[kM]?Hz|[mµn]?s|baud)\b)/)
    .map((part, index) => (index % 2 ? <span class="whole">{part}</span> : part));
}

export function Section({ title, summary = '', caveat, changed, open, rows, onToggle }: SectionProps): VNode {
  // While firmware runs, room is kept for its longest summary yet, or the rows would shift under the pointer.
  const { running } = useSession();
  const longest = useRef('');
  if (!running || summary.length > longest.current.length) longest.current = summary;
  return (
    <div role="rowgroup" class="section" data-section={title}>
      <div role="row" class="row heading" tabIndex={-1} aria-level={1} aria-expanded={open} onClick={onToggle}>
        <Twistie open={open} />
        <span role="rowheader" class={changed ? 'title changed-within' : 'title'}>
          {title}
        </span>
        <span role="gridcell" class="summary-room" data-longest={longest.current} title={caveat}>
          <span class="summary">{withWholeQuantities(summary)}</span>
        </span>
      </div>
      {open && rows()}
    </div>
  );
}

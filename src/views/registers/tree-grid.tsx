// The keyboard's way about the rows. The library's tree takes every key for itself, so its rows cannot hold controls.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Rows and cells that the arrow keys reach have this tabindex. The one current row has 0 instead. */
const ROWS = '[role="row"][tabindex]';
const CELLS = 'button[tabindex]';

export function TreeGrid({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const grid = useRef<HTMLDivElement>(null);
  const rows = (): HTMLElement[] => [...grid.current!.querySelectorAll<HTMLElement>(ROWS)];
  const makeCurrent = (current: Element | undefined): void => {
    for (const row of rows()) row.tabIndex = row === current ? 0 : -1;
  };
  useLayoutEffect(() => {
    if (!rows().some((row) => row.tabIndex === 0)) makeCurrent(rows()[0]);
  });
  const rowOf = (event: Event): HTMLElement | null => (event.target as Element).closest<HTMLElement>(ROWS);

  return (
    <div
      ref={grid}
      role="treegrid"
      aria-label={label}
      onFocusIn={(event) => rowOf(event) && makeCurrent(rowOf(event)!)}
      onKeyDown={(event) => {
        const row = rowOf(event);
        const target = event.target as HTMLElement;
        if (!row || !(target === row || target.matches(CELLS)) || hasModifier(event)) return;
        if (navigate(event.key, rows(), row, target)) event.preventDefault();
      }}
    >
      {children}
    </div>
  );
}

export function hasModifier({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return altKey || ctrlKey || metaKey;
}

/** As the ARIA tree grid pattern has it. A click on a row opens or closes it. Returns whether the key was used. */
function navigate(key: string, rows: readonly HTMLElement[], row: HTMLElement, target: HTMLElement): boolean {
  const stops = [row, ...row.querySelectorAll<HTMLElement>(CELLS)];
  const [index, column] = [rows.indexOf(row), stops.indexOf(target)];
  const expanded = column === 0 ? row.ariaExpanded : null;
  const parent = rows.slice(0, index).findLast((other) => Number(other.ariaLevel) < Number(row.ariaLevel));
  const actions: Record<string, (() => void) | undefined> = {
    ArrowDown: () => rows[index + 1]?.focus(),
    ArrowUp: () => rows[index - 1]?.focus(),
    Home: () => rows[0].focus(),
    End: () => rows.at(-1)?.focus(),
    ArrowRight: () => (expanded === 'false' ? row.click() : stops[column + 1]?.focus()),
    ArrowLeft: () => (expanded === 'true' ? row.click() : (stops[column - 1] ?? parent)?.focus()),
    Enter: () => target.click(),
    ' ': () => target.click(),
    Escape: () => row.focus(),
  };
  actions[key]?.();
  return key in actions;
}

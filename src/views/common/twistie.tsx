import type { VNode } from 'preact';

export function Twistie({ open }: { open: boolean }): VNode {
  return <span class={`twistie codicon codicon-chevron-${open ? 'down' : 'right'}`} aria-hidden="true" />;
}

/** One webview. Its page is src/views/NAME/main.tsx, and its id in VS Code is `tlcs900.NAME`. */
export interface ViewEntry {
  readonly name: string;
  readonly title: string;
  /** A codicon's name. */
  readonly icon: string;
  /** Where it starts out: wide in the bottom panel, or tall in the secondary side bar. Users may drag it anywhere. */
  readonly place: 'panel' | 'side';
  /** Its share of the height there, among the views of that place. */
  readonly share: number;
  /** All that its page may ask for: the adapter's custom requests, and the extension's actions. */
  readonly requests: readonly string[];
}

export const VIEWS: readonly ViewEntry[] = [
  {
    name: 'waveforms',
    title: 'Waveforms',
    icon: 'pulse',
    place: 'panel',
    share: 1,
    requests: ['tlcs900/waveforms', 'tlcs900/findEdge', 'tlcs900/jumpToTick', 'pickSignals', 'exportVcd'],
  },
  {
    name: 'registers',
    title: 'Peripheral Registers',
    icon: 'symbol-field',
    place: 'side',
    share: 4,
    requests: ['tlcs900/registers', 'tlcs900/writeSfr', 'showCode', 'watchedRegisters', 'watchRegister'],
  },
  {
    name: 'inputs',
    title: 'Inputs',
    icon: 'settings',
    place: 'side',
    share: 5,
    requests: ['tlcs900/inputs', 'tlcs900/applyInput', 'pickCsvFile', 'saveBoard'],
  },
];

/** `activityBar` stays empty, and so hidden, except in editors that are too old for `side`. */
export const CONTAINERS = { panel: 'tlcs900-panel', side: 'tlcs900-side', activityBar: 'tlcs900-activity' } as const;

/** A context key, set once a view is asked for. Until then they stay out of workspaces that have no firmware. */
export const VIEWS_WANTED = 'tlcs900.viewsWanted';
export const SHOW_ALL_COMMAND = 'tlcs900.showViews';

export function viewId(view: ViewEntry): string {
  return `tlcs900.${view.name}`;
}

export function showCommand(view: ViewEntry): string {
  return `tlcs900.show${view.name[0].toUpperCase()}${view.name.slice(1)}`;
}

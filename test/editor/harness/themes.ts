import type { Editor } from './editor';

export interface Theme {
  readonly name: string;
  /** What VS Code puts on a webview's body. */
  readonly bodyClass: string;
}

/** One built-in theme of each kind. */
export const THEMES: readonly Theme[] = [
  { name: 'Default High Contrast Light', bodyClass: 'vscode-high-contrast-light' },
  { name: 'Default Light Modern', bodyClass: 'vscode-light' },
  { name: 'Default High Contrast', bodyClass: 'vscode-high-contrast' },
  { name: 'Default Dark Modern', bodyClass: 'vscode-dark' },
];

/** Through the open folder's settings, which it replaces. */
export function useTheme(editor: Editor, { name }: Theme): void {
  editor.write('.vscode/settings.json', JSON.stringify({ 'workbench.colorTheme': name }));
}

import * as vscode from 'vscode';

/** Notifications turn `[text](command:...)` into a link, so users' text goes through this first. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** `text` may hold users' text. */
export function showError(text: string): void {
  void vscode.window.showErrorMessage(withoutLinks(text));
}

import * as vscode from 'vscode';
import { isRuleName } from '../../chip/rules';
import { EXPLAIN_RULE } from './manifest';

/** Links a rule's name to its entry in the manual that the extension carries, so that it needs no network. */
export function withRuleLink(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code === 'string' && isRuleName(code)) {
    const target = vscode.Uri.parse(`command:${EXPLAIN_RULE}?${encodeURIComponent(JSON.stringify([code]))}`);
    diagnostic.code = { value: code, target };
  }
  return diagnostic;
}

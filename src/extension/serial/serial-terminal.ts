import * as vscode from 'vscode';
import type { SerialChannelNumber } from '../../adapter/custom-protocol';
import { SETTINGS_SECTION } from '../common/names';
import { request } from '../common/sessions';
import { bytesOfTyping, echoOfTyping, OutputFilter, type LineEnding } from './terminal-text';

/** Undoes what firmware may have left set: colours, a hidden cursor and a scrolling region. */
const RESTORE_MODES = '\x1b7\x1b[r\x1b8\x1b[0m\x1b[?25h';

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration(`${SETTINGS_SECTION}.serial`);

/** The terminal at the far end of one serial channel. It outlives a session, so that its text can still be read. */
export class SerialTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;
  private readonly terminal: vscode.Terminal;
  private filter = new OutputFilter();
  /** VS Code drops what is written before it has called open(). */
  private backlog: string[] | undefined = [];
  private connected: vscode.DebugSession | undefined;
  private used = false;

  constructor(
    readonly channel: SerialChannelNumber,
    readonly name: string,
    private readonly onClosed: () => void,
  ) {
    const iconPath = new vscode.ThemeIcon('plug');
    this.terminal = vscode.window.createTerminal({ name, pty: this, iconPath, isTransient: true });
  }

  get session(): vscode.DebugSession | undefined {
    return this.connected;
  }

  connect(session: vscode.DebugSession): void {
    if (this.used) this.note(this.connected ? 'restarted' : 'new session');
    this.used = true;
    this.connected = session;
    this.filter = new OutputFilter();
  }

  disconnect(): void {
    this.connected = undefined;
    this.note('session ended');
  }

  /** `data` has one character for each byte. */
  receive(data: string): void {
    this.write(this.filter.push(data, settings().get('returnOnLineFeed', true)));
  }

  show({ takeFocus }: { takeFocus: boolean }): void {
    this.terminal.show(!takeFocus);
  }

  dispose(): void {
    this.terminal.dispose();
  }

  open(): void {
    this.written.fire(this.backlog?.join('') ?? '');
    this.backlog = undefined;
  }

  close(): void {
    this.onClosed();
  }

  handleInput(typed: string): void {
    if (!this.connected) return;
    if (settings().get('echo', false)) this.write(echoOfTyping(typed));
    const data = bytesOfTyping(typed, settings().get<LineEnding>('lineEnding', 'CR'));
    request(this.connected, 'tlcs900/serialInput', { channel: this.channel, data }).catch(() => this.note('not sent'));
  }

  private note(text: string): void {
    this.write(`${RESTORE_MODES}\r\n\x1b[2m[${text}]\x1b[0m\r\n`);
  }

  private write(text: string): void {
    if (this.backlog) this.backlog.push(text);
    else this.written.fire(text);
  }
}

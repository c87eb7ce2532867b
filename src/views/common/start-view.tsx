// Import this first in a view's main.tsx.
import { failed, send, sessionChanged, webview } from './host';
import './base.css';
import '@vscode-elements/elements/dist/vscode-button/index.js';
import { render, type ComponentType, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { IconButton } from './icon-button';
import type { Session } from './messages';
import { SessionContext } from './session';

const FAILURE_MILLISECONDS = 8000;

/**
 * Shows `View` while there is a debug session, afresh for each, and otherwise says how to start one.
 * `purpose` ends the sentence "Open an assembly file and press F5 to …".
 */
export function startView(View: ComponentType, purpose: string): void {
  render(<Page View={View} purpose={purpose} />, document.body);
}

function Page({ View, purpose }: { View: ComponentType; purpose: string }): VNode | null {
  const [session, setSession] = useState<Session | null>();
  useLayoutEffect(() => {
    const stopListening = sessionChanged.listen(setSession);
    webview.postMessage({ type: 'ready' });
    return stopListening;
  }, []);
  if (session === undefined) return null;
  if (session === null) return <NothingRunning purpose={purpose} />;
  return (
    <SessionContext.Provider key={session.id} value={session}>
      <View />
      <Failure />
    </SessionContext.Provider>
  );
}

function NothingRunning({ purpose }: { purpose: string }): VNode {
  return (
    <div class="nothing-running">
      <p>No firmware is running. Open an assembly file and press F5 to {purpose}.</p>
      <vscode-button onClick={() => send('startDebugging')}>Start Debugging</vscode-button>
    </div>
  );
}

function Failure(): VNode | null {
  const [message, setMessage] = useState<string>();
  useLayoutEffect(() => failed.listen(setMessage), []);
  useEffect(() => {
    const timer = setTimeout(() => setMessage(undefined), FAILURE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [message]);
  if (!message) return null;
  return (
    <div class="failure" role="alert">
      <span>{message}</span>
      <IconButton icon="close" label="Dismiss" onClick={() => setMessage(undefined)} />
    </div>
  );
}

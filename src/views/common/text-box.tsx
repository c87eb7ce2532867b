import '@vscode-elements/elements/dist/vscode-textfield/index.js';
import type { VscodeTextfield } from '@vscode-elements/elements';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { failed, report } from './host';
import { useSession } from './session';

interface TextBoxProps {
  readonly value: string;
  /** The tooltip, and the name for screen readers. */
  readonly label: string;
  readonly before?: string;
  readonly unit?: string;
  readonly placeholder?: string;
  readonly class?: string;
  /** It takes the focus when it appears, with its text selected. */
  readonly grabsFocus?: boolean;
  /** On Enter, or on leaving the box after typing. To refuse the text, throw or reject with the reason. */
  onCommit(text: string): void | Promise<unknown>;
  /** The text was taken, or given up. */
  onDone?(byKey: boolean): void;
}

/** A box that shows a live value, but never replaces what the user is typing or selecting. */
export function TextBox(props: TextBoxProps): VNode {
  const { value, label, before, unit, placeholder, grabsFocus, onCommit, onDone } = props;
  const box = useRef<VscodeTextfield>(null);
  const { running } = useSession();
  const activity = useRef<'none' | 'focused' | 'typed'>('none');
  const [{ invalid }, setOutcome] = useState({ invalid: false });

  useLayoutEffect(() => {
    const isBusy = activity.current === 'typed' || (activity.current === 'focused' && running);
    if (box.current && !isBusy) box.current.value = value;
  });
  useLayoutEffect(() => {
    const element = box.current;
    if (!grabsFocus || !element) return;
    void element.updateComplete.then(() => {
      element.focus();
      element.wrappedElement.select();
    });
  }, []);

  const forgetRefusal = (): void => {
    if (invalid) failed.emit('');
    setOutcome({ invalid: false });
  };

  const finish = async (commits: boolean, byKey: boolean): Promise<void> => {
    const text = box.current?.value.trim() ?? '';
    activity.current = 'none';
    try {
      if (commits) await onCommit(text);
    } catch (error) {
      report(error);
      // After Enter the text stays, to be corrected.
      if (byKey && box.current) {
        [activity.current, box.current.value] = ['typed', text];
        return setOutcome({ invalid: true });
      }
    }
    forgetRefusal();
    onDone?.(byKey);
  };

  return (
    <vscode-textfield
      ref={box}
      class={`text-box ${props.class ?? ''}`}
      label={label}
      title={label}
      placeholder={placeholder}
      invalid={invalid}
      onFocus={() => (activity.current = activity.current === 'typed' ? 'typed' : 'focused')}
      onInput={() => {
        activity.current = 'typed';
        forgetRefusal();
      }}
      onBlur={() => void finish(activity.current === 'typed' && !invalid, false)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        event.stopPropagation();
        void finish(event.key === 'Enter', true);
      }}
    >
      {before && (
        <span slot="content-before" class="affix" aria-hidden="true">
          {before}
        </span>
      )}
      {unit && (
        <span slot="content-after" class="affix" aria-hidden="true">
          {unit}
        </span>
      )}
    </vscode-textfield>
  );
}

import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { report } from './host';
import { Poller } from './poller';
import { useSession } from './session';

/**
 * The latest answer of `ask`, which is called after every stop, step and edit, whenever `inputs` change, and over
 * and over while firmware runs, but at most `perSecond` times a second. Undefined until the first answer.
 */
export function useLive<Answer>(ask: () => Promise<Answer>, inputs: unknown[], perSecond = 30): Answer | undefined {
  const session = useSession();
  const [answer, setAnswer] = useState<Answer>();
  const poller = useMemo(() => new Poller(report), []);
  poller.ask = async () => setAnswer(await ask());
  poller.interval = 1000 / perSecond;
  poller.repeats = session.running;
  useLayoutEffect(() => poller.refresh(), [session, ...inputs]);
  useLayoutEffect(() => () => poller.dispose(), []);
  return answer;
}

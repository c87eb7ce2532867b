import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

interface GroupProps<Member> {
  readonly title: string;
  readonly members: readonly Member[];
  readonly showsAll: boolean;
  row(member: Member, used: boolean): VNode;
  setShowsAll(showsAll: boolean): void;
}

/** All the channels or pins, or only those that the firmware or the board uses. */
export function Group<Member extends { name: string; inUse: boolean }>(props: GroupProps<Member>): VNode {
  const { title, members, showsAll, row, setShowsAll } = props;
  // A row stays once it has appeared, so that a reset or a step back does not pull it from under the pointer.
  const used = useRef(new Set<string>()).current;
  for (const { name, inUse } of members) if (inUse) used.add(name);
  const shown = members.filter(({ name }) => showsAll || used.has(name));
  return (
    <section aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        <button class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show those in use' : `Show all ${members.length}`}
        </button>
      </div>
      {shown.length === 0 && <p class="none faint">None is in use yet.</p>}
      {shown.map((member) => row(member, used.has(member.name)))}
    </section>
  );
}

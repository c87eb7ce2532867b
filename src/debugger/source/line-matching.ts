/** How far above a changed line an unchanged one is looked for, to place it by. */
const MOST_CHANGED_LINES = 20;

/** The line of `old` that a line of `current` was: the one with its text and the most neighbours in common. */
export function correspondingLine(
  current: string[] | undefined,
  old: string[] | undefined,
  line: number,
): number | undefined {
  const at = line - 1;
  if (!current || !old || current.slice(0, line).every((text, index) => text === old[index])) return line;
  let best: number | undefined;
  let bestScore = -Infinity;
  old.forEach((text, index) => {
    if (text !== current[at]) return;
    let score = -Math.abs(index - at) / (old.length + current.length);
    for (const direction of [-1, 1]) {
      for (let step = direction; Math.abs(step) < 50 && old[index + step] === current[at + step]; step += direction)
        score++;
    }
    if (score > bestScore) [best, bestScore] = [index + 1, score];
  });
  return best;
}

/** Where a line of `old` is in `current`. One that was changed keeps its distance from the unchanged line above it. */
export function movedLine(old: string[] | undefined, current: string[] | undefined, line: number): number {
  for (let anchor = line; anchor > Math.max(line - MOST_CHANGED_LINES, 0); anchor--) {
    const found = correspondingLine(old, current, anchor);
    // A changed line may have a twin elsewhere, which leads back to itself.
    if (found !== undefined && correspondingLine(current, old, found) === anchor) return found + line - anchor;
  }
  return line;
}

/** The number of the one line that holds the piece. */
export function lineOf(text: string, piece: string): number {
  const found = text.split('\n').flatMap((line, index) => (line.includes(piece) ? [index + 1] : []));
  if (found.length !== 1) throw new Error(`"${piece}" is on ${found.length} lines`);
  return found[0];
}

/** As VS Code reports it: the lines of the replaced range count from 0. */
export interface TextChange {
  readonly range: { readonly start: Position; readonly end: Position };
  readonly text: string;
}

interface Position {
  readonly line: number;
  readonly character: number;
}

/** Where a line, counted from 1, has moved to. Undefined if its own text was changed. */
export function lineAfter(line: number, changes: readonly TextChange[]): number | undefined {
  let index = line - 1;
  for (const { range, text } of changes) {
    const { start, end } = range;
    if (start.line > index) continue;
    const endsBeforeIt = end.line === index && end.character === 0 && (text === '' || text.endsWith('\n'));
    if (end.line >= index && !endsBeforeIt) return undefined;
    index += text.split('\n').length - 1 - (end.line - start.line);
  }
  return index + 1;
}

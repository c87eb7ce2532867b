/** Folds blocks and their branches, the code under a label, runs of comments, and `; #region` … `; #endregion`. */
import { FoldingRangeKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import { distinctBy } from '../../common/collections';
import type { Block } from '../text/blocks';
import { isCommentRow, type SourceText } from '../text/source-text';
import { outline } from './outline';

const REGION = /^\s*;\s*#?(end)?region\b/i;

export function foldingRanges(text: SourceText): FoldingRange[] {
  const borders = new Set(text.blocks.all.flatMap(({ branches, lastRow }) => [...branches, lastRow]));
  const ranges = [
    ...text.blocks.all.flatMap(branchesOf),
    ...labelRanges(text, outline(text), borders),
    ...commentRanges(text),
  ];
  const folds = ranges.filter(({ startLine, endLine }) => endLine > startLine);
  // An editor has room for one fold on a line.
  return distinctBy(folds, ({ startLine }) => startLine).sort((a, b) => a.startLine - b.startLine);
}

/** The closing line stays in view. */
function branchesOf({ firstRow, branches, lastRow }: Block): FoldingRange[] {
  return [firstRow, ...branches].map((startLine, index) => ({ startLine, endLine: (branches[index] ?? lastRow) - 1 }));
}

/** Folds must nest, so a label's stops short of the end of its own branch, and of a block that it would cut. */
function labelRanges(
  text: SourceText,
  symbols: readonly DocumentSymbol[],
  borders: ReadonlySet<number>,
): FoldingRange[] {
  const { byRow } = text.blocks;
  return symbols.flatMap(({ range: { start, end }, children = [] }) => {
    const block = byRow[start.line];
    let endLine = start.line;
    for (let row = start.line + 1; row <= end.line; row++) {
      if (byRow[row] === block && borders.has(row)) break;
      if (byRow[row] === block || (byRow[row]?.outer === block && byRow[row]?.lastRow === row)) endLine = row;
    }
    return [{ startLine: start.line, endLine }, ...labelRanges(text, children, borders)];
  });
}

function commentRanges({ statements }: SourceText): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const regions: number[] = [];
  let run: FoldingRange | undefined;
  statements.forEach((statement, row) => {
    const marker = REGION.exec(statement.text);
    if (marker && !marker[1]) regions.push(row);
    else if (marker && regions.length > 0) {
      ranges.push({ startLine: regions.pop()!, endLine: row, kind: FoldingRangeKind.Region });
    }
    if (marker || !isCommentRow(statement)) run = undefined;
    else if (run) run.endLine = row;
    else ranges.push((run = { startLine: row, endLine: row, kind: FoldingRangeKind.Comment }));
  });
  return ranges;
}

import type { LineEntry, ProgramSymbol } from '../program';
import type { SourceOutline } from './source-outline';

/** Adds what the sources tell of each symbol: its own letter case (AS lists capitals) and its data's shape. */
export function describeSymbols(
  symbols: readonly ProgramSymbol[],
  lines: readonly LineEntry[],
  outline: SourceOutline,
): ProgramSymbol[] {
  const linesByAddress = new Map(lines.map((entry) => [entry.address, entry]));
  return symbols.map((symbol) => {
    const spelling = outline.spellings.get(symbol.name.toUpperCase());
    if (!spelling && isTemporary(symbol, outline)) return { ...symbol, hidden: true };

    const entry = symbol.kind === 'label' ? linesByAddress.get(symbol.value) : undefined;
    const statement = entry && outline.statementAt(entry);
    const isSpace = statement?.operation === 'DS';
    const elementSize = symbol.data?.elementSize ?? statement?.elementSize ?? (isSpace ? 1 : undefined);
    const count = Math.max(1, Math.floor((entry?.length ?? 0) / (elementSize ?? 1)));
    const isText = elementSize === 1 && statement?.operands.startsWith('"');
    return {
      ...symbol,
      ...(spelling && symbol.name === symbol.name.toUpperCase() && { name: spelling }),
      ...(elementSize && { data: { elementSize, count, ...(isText && { text: true }) } }),
    };
  });
}

/** AS lists `$$name` as NAME with hexadecimal digits after it. */
function isTemporary({ name, kind }: ProgramSymbol, outline: SourceOutline): boolean {
  if (kind !== 'label') return false;
  const upper = name.toUpperCase();
  for (let end = upper.length - 1; end > 0 && /[0-9A-F]/.test(upper[end]); end--) {
    if (outline.spellings.has(`$$${upper.slice(0, end)}`)) return true;
  }
  return false;
}

/** The built-in include file. It holds only constants, so they come from the chip's tables and no pass runs its text. */
import { INCLUDE_FILE_NAME, INCLUDE_GUARD, includeFile } from '../../chip/exports/include-file';
import { symbolGroups } from '../../chip/exports/symbols';
import { lazily } from '../../common/lazily';
import type { Extent } from '../fault';
import { skipName } from './characters';
import { fileOfText, type Line, type Site } from './lines';

/** By the name that each starts with. Only an editor, or a message, needs the text. */
const definingLines = lazily(
  () =>
    new Map(
      fileOfText(INCLUDE_FILE_NAME, includeFile()).lines.map((line) => [
        line.text.slice(0, skipName(line.text, 0)),
        line,
      ]),
    ),
);

/** It is also the site of its own definition. */
class ChipConstant implements Site {
  /** The name in upper case. */
  readonly key: string;

  constructor(
    readonly name: string,
    readonly value: number,
  ) {
    this.key = name.toUpperCase();
  }

  get line(): Line {
    return definingLines().get(this.name)!;
  }

  get at(): Extent {
    return { start: 0, end: this.name.length };
  }
}

export const chipConstants = lazily(() =>
  [INCLUDE_GUARD, ...symbolGroups().flat()].map(({ name, value }) => new ChipConstant(name, value)),
);

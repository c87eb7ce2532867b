import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { formatAddress, hexBytes } from '../../common/numbers';
import { Disassembly } from '../../debugger/inspection/disassembly';
import type { Feature } from '../session';

/** Far more than a view shows or scrolls through, and few enough to answer within a second or so. */
const MOST_ROWS = 200_000;

const schema = z.object({
  memoryReference: z.string(),
  offset: z.int().default(0),
  instructionOffset: z.int().min(-MOST_ROWS).max(MOST_ROWS).default(0),
  instructionCount: z.int().min(0).max(MOST_ROWS),
});

/** VS Code drops a row with this address, and ignores the hint; other clients do the opposite. */
const FILLER: DebugProtocol.DisassembledInstruction = { address: '-1', instruction: '', presentationHint: 'invalid' };

export const disassemblyRequests: Feature = (session) => {
  session.handle('disassemble', schema, ({ memoryReference, offset, instructionOffset, instructionCount }) => {
    const { debuggee, locations } = session;
    const disassembly = new Disassembly(debuggee, locations.address(memoryReference, offset));
    const instructions = disassembly.rows(instructionOffset, instructionCount).map((row) => {
      if (!row) return FILLER;
      const { source, line } = row.line ? locations.ofProgram(row.line) : { source: undefined, line: undefined };
      return {
        address: formatAddress(row.address),
        instructionBytes: hexBytes(row.bytes),
        instruction: row.text,
        symbol: row.label,
        location: source,
        line,
      } satisfies DebugProtocol.DisassembledInstruction;
    });
    return { instructions };
  });
};

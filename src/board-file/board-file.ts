import type { Diagnostic, InputError } from '../common/diagnostics';
import { findLeniently, readRequired, type FileSystem } from '../common/files';
import { decodeText, guessWarning, readText } from '../common/text';
import { hertzOf } from '../common/units';
import { rejection, ValueError, type Fault } from '../documents/faults';
import { JsonDocument } from '../documents/json-document';
import { validate } from '../documents/validate';
import { DEFAULT_BOARD, type BoardConfig } from '../emulator/board/config';
import { namesFile, type Source, type WrittenSource } from '../emulator/board/sources';
import { boardFaults, sourceFaults } from './board-rules';
import { boardSchema, INPUT_NAMES } from './board-schema';
import { parseSamples } from './samples';
import { sourceSchemaFor } from './source-schema';
import { unknownPin, unknownPinOrName } from './unknown-pin';

/** Turns faults into the error to throw. It knows where the JSON came from. */
type Reject = (faults: readonly Fault[]) => InputError;

/** The keys whose text goes to the firmware. */
export const KEYS_OF_SENT_TEXT = ['uart', 'contents', 'write'];

const rejectByPath: Reject = (faults) => new ValueError('board', faults);

/** @throws InputError with the line and column of each fault, in the board file or in a CSV file that it names. */
export function readBoardFile(files: FileSystem, path: string, warn?: (warning: Diagnostic) => void): BoardConfig {
  const { text, encoding, isGuess } = decodeText(readRequired(files, path));
  const board = parseBoardText(files, text, path);
  // A wrong guess would change what the firmware is sent.
  const doubtful = isGuess && new JsonDocument(text, path).findNonAsciiText(KEYS_OF_SENT_TEXT);
  if (doubtful) warn?.(guessWarning(encoding, doubtful));
  return board;
}

/** As `readBoardFile`, for text that is not yet on disk. */
export function parseBoardText(files: FileSystem, text: string, path: string): BoardConfig {
  const document = new JsonDocument(text, path);
  const reject: Reject = (faults) => rejection(faults, (fault) => document.diagnose(fault));
  return toConfig(files, document.value === undefined ? {} : document.value, files.paths.folderOf(path), reject);
}

/**
 * A board given as an object, as in a launch configuration. CSV files are found from `folder`.
 * @throws ValueError, or InputError for a fault inside a CSV file.
 */
export function parseBoard(files: FileSystem, json: unknown, folder: string): BoardConfig {
  return toConfig(files, json, folder, rejectByPath);
}

/**
 * One entry of `inputs`, checked as it would be in this board's file and so ready for `Board.apply`. A CSV file is
 * found from `folder`.
 * @throws ValueError, or InputError for a fault inside a CSV file.
 */
export function parseSource(
  files: FileSystem,
  board: BoardConfig,
  name: string,
  json: unknown,
  folder: string,
): Source {
  if (!INPUT_NAMES.includes(name)) throw rejectByPath([{ path: ['inputs'], ...unknownPin(name, INPUT_NAMES) }]);
  const result = validate(sourceSchemaFor(name), json);
  if (result.faults)
    throw rejectByPath(result.faults.map((fault) => ({ ...fault, path: ['inputs', name, ...fault.path] })));
  const source = load(files, name, result.value, folder, rejectByPath);
  const faults = sourceFaults(name, source, board);
  if (faults.length > 0) throw rejectByPath(faults);
  return source;
}

function toConfig(files: FileSystem, json: unknown, folder: string, reject: Reject): BoardConfig {
  const result = validate(boardSchema(), json, unknownPinOrName);
  if (result.faults) throw reject(result.faults);
  const { oscillator, pllLockCycles, bootBus, vref, memory, inputs = {}, wires, i2c, vectors = {} } = result.value;
  const board: BoardConfig = {
    oscillatorHertz: oscillator === undefined ? DEFAULT_BOARD.oscillatorHertz : hertzOf(oscillator),
    pllLockCycles: pllLockCycles ?? DEFAULT_BOARD.pllLockCycles,
    bootBus: bootBus ?? DEFAULT_BOARD.bootBus,
    vref: vref ?? DEFAULT_BOARD.vref,
    memory: memory ?? DEFAULT_BOARD.memory,
    inputs: Object.fromEntries(
      given(inputs).map(([name, source]) => [name, load(files, name, source, folder, reject)]),
    ),
    wires: wires ?? [],
    i2c: i2c ?? [],
    vectors: Object.fromEntries(given(vectors)),
    checks: result.value.checks,
  };
  const faults = boardFaults(board);
  if (faults.length > 0) throw reject(faults);
  return board;
}

function given<Value>(record: Record<string, Value | undefined>): [string, Value][] {
  return Object.entries(record).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}

function load(files: FileSystem, name: string, source: WrittenSource, folder: string, reject: Reject): Source {
  if (!namesFile(source)) return source;
  // JSON reads the \t, \n, \r, \b or \f of a path such as data\temp.csv as a control character.
  const asTyped = JSON.stringify(source.file).slice(1, -1);
  const path = findLeniently(files, folder, source.file) ?? findLeniently(files, folder, asTyped);
  if (path === undefined) {
    const message = `cannot find the file "${asTyped}" from ${folder}`;
    throw reject([{ path: ['inputs', name, 'file'], message }]);
  }
  return { ...source, samples: parseSamples(readText(files, path), path, source.column) };
}

import { pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { URI } from 'vscode-uri';
import * as z from 'zod';
import { parseInteger } from '../common/numbers';
import { RequestError } from '../debugger/request-error';
import type { SourceLine } from '../program/program';
import type { Session } from './session';

export const sourceSchema = z.object({ path: z.string() });

/** Translates files, lines and addresses between the client's conventions and ours. */
export class Locations {
  constructor(private readonly session: Session) {}

  /** What to add to one of our lines. */
  get lineShift(): number {
    return this.session.client?.linesStartAt1 === false ? -1 : 0;
  }

  get firstColumn(): number {
    return this.session.client?.columnsStartAt1 === false ? 0 : 1;
  }

  of({ file, line }: SourceLine): { source: DebugProtocol.Source; line: number } {
    return { source: this.source(file), line: line + this.lineShift };
  }

  /** A line of the running program, which an edit since the build may have moved. */
  ofProgram(place: SourceLine): { source: DebugProtocol.Source; line: number } {
    return this.of({ file: place.file, line: this.session.debuggee.binding.savedLineOf(place) });
  }

  source(file: string): DebugProtocol.Source {
    const { files, client } = this.session;
    return { name: files.paths.nameOf(file), path: client?.pathFormat === 'uri' ? pathToFileURL(file).href : file };
  }

  /** From a path or a `file:` URI. */
  fileOf(path: string): string {
    return /^file:/i.test(path) ? URI.parse(path).fsPath : path;
  }

  /** A file of the program. A relative path starts where those of the launch configuration do. */
  programFileOf(source: z.output<typeof sourceSchema>): string {
    const { files, current } = this.session;
    const file = this.fileOf(source.path);
    if (files.paths.isAbsolute(file)) return file;
    return files.paths.resolve(current?.settings.cwd ?? process.cwd(), file);
  }

  /** A memory or instruction reference. The result may lie outside the address space. */
  address(reference: string, offset = 0): number {
    const address = parseInteger(reference);
    if (address === undefined) throw new RequestError(`"${reference}" is not an address such as 0xFF0000.`);
    return address + offset;
  }
}

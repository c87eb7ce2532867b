import { dirname, relative } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { assemble } from '../../assembler/assemble';
import { formatListing } from '../../assembler/output/listing';
import { formatMap } from '../../assembler/output/map';
import { BuildError, InputError } from '../../common/diagnostics';
import { readRequired } from '../../common/files';
import { writeFilesAtomically, type Output } from '../../node/output-files';
import { formatOf } from '../../program/detect';
import { IMAGE_WRITERS, type ImageWriter } from '../../program/images/write-image';
import { commandFiles, refuseOverwriting } from '../command-files';
import { addExamples, addSourceOptions, pathValue, type SourceFlags } from '../options';
import { printDiagnostics } from '../terminal';

interface ImageOutput {
  readonly path: string;
  readonly write: ImageWriter;
}

interface Flags extends SourceFlags {
  readonly output: ImageOutput;
  readonly listing?: string;
  readonly map?: string;
}

export function define(command: Command): void {
  command
    .description('Assembles a source in the dialect of AS. If the build fails, no file is touched.')
    .argument('<SOURCE>', 'the main source file', pathValue)
    .requiredOption(
      '-o, --output <IMAGE>',
      'the image: .hex is Intel HEX; .s24, .srec and .mot are S-records; .bin is raw binary',
      imageValue,
    );
  addSourceOptions(command)
    .option('--listing <FILE>', "write each line's address and bytes", pathValue)
    .option('--map <FILE>', 'write the symbols and lines, for debugging the image', pathValue)
    .action(build);
  addExamples(command, 'tlcs900 asm main.asm -o main.hex --map main.map -I inc -D DEBUG=1');
}

function imageValue(text: string): ImageOutput {
  const write = IMAGE_WRITERS.get(commandFiles.paths.extensionOf(text));
  if (write) return { path: pathValue(text), write };
  throw new InvalidArgumentError(`The extension picks the format: use ${[...IMAGE_WRITERS.keys()].join(', ')}.`);
}

function build(source: string, flags: Flags): void {
  if (formatOf(readRequired(commandFiles, source)) !== 'text') {
    throw InputError.at(
      { file: source },
      'this is not assembly source; "tlcs900 disasm" and "tlcs900 run" take images',
    );
  }
  const assembly = assemble(source, {
    files: commandFiles,
    includePaths: flags.include,
    defines: flags.define,
    listing: flags.listing !== undefined,
  });
  const { program, diagnostics } = assembly;
  if (diagnostics.some((diagnostic) => diagnostic.severity === 'error')) throw new BuildError(diagnostics);
  printDiagnostics(diagnostics);
  if (program.segments.length === 0) {
    printDiagnostics([{ file: source, severity: 'warning', message: 'the source makes no bytes; the image is empty' }]);
  }

  refuseOverwriting(flags.output.path, flags.listing, flags.map);
  const outputs: Output[] = [{ path: flags.output.path, content: flags.output.write(program) }];
  if (flags.listing) outputs.push({ path: flags.listing, content: formatListing(assembly) });
  if (flags.map) {
    // Names from the map's own folder stay valid wherever it is written, and when the project is moved.
    const folder = dirname(flags.map);
    outputs.push({ path: flags.map, content: formatMap(assembly, (file) => relative(folder, file)) });
  }
  writeFilesAtomically(outputs);
}

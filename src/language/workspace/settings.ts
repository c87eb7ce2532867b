/** The `tlcs900` settings, and the entries of launch.json, that say how a program is built. */
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { launchSettingsSchema } from '../../adapter/launch-settings';
import type { AssembleOptions } from '../../assembler/assembly';
import type { Paths } from '../../common/paths';

const { includePaths, defines, program, board, cwd } = launchSettingsSchema.shape;

/** A value of the wrong type counts as absent: the editor's own schema marks it where it is written. */
const settingsSchema = z.object({
  includePaths: includePaths.catch([]),
  defines: defines.catch({}),
  // Editors that know nothing of these settings have a switch of their own for all hints.
  inlayHints: z
    .object({ bytes: z.boolean().catch(true), states: z.boolean().catch(true) })
    .catch({ bytes: true, states: true }),
});
const entrySchema = z.object({ type: z.literal('tlcs900'), program, board, cwd, includePaths, defines });

/** Where a path was written. */
interface Home {
  readonly folder: string;
  /** The workspace's folders by name, for `${workspaceFolder:name}`. */
  readonly namedFolders?: ReadonlyMap<string, string>;
}

export type Settings = z.output<typeof settingsSchema>;
export type LaunchEntry = z.output<typeof entrySchema> & Home;
export type BuildOptions = Required<Pick<AssembleOptions, 'includePaths' | 'defines'>>;

export function readSettings(given: unknown): Settings {
  return settingsSchema.safeParse(given).data ?? settingsSchema.parse({});
}

/** None if it is for another debugger, or is faulty. */
export function readLaunchEntry(
  given: unknown,
  folder: string,
  namedFolders?: ReadonlyMap<string, string>,
): LaunchEntry | undefined {
  const entry = entrySchema.safeParse(given).data;
  return entry && { ...entry, folder, namedFolders };
}

/** The entries for this debugger in the text of a launch.json, or under `launch` in that of a .code-workspace file. */
export function readLaunchEntries(
  text: string,
  folder: string,
  namedFolders?: ReadonlyMap<string, string>,
): LaunchEntry[] {
  const file = parseLeniently(text);
  const entries = (file?.launch ?? file)?.configurations;
  return Array.isArray(entries) ? entries.flatMap((entry) => readLaunchEntry(entry, folder, namedFolders) ?? []) : [];
}

function parseLeniently(text: string): { configurations?: unknown; launch?: { configurations?: unknown } } | undefined {
  try {
    return parse(text, [], { allowTrailingComma: true });
  } catch {
    // Nested deeply enough to overflow the parser's stack.
    return undefined;
  }
}

/** The editor's variables that do not depend on what the user is doing. */
function expand(paths: Paths, text: string, { folder, namedFolders }: Home, file: string): string {
  const values = new Map([
    ...[...(namedFolders ?? [])].map(([name, path]) => [`workspaceFolder:${name}`, path] as const),
    ['workspaceFolder', folder],
    ['workspaceRoot', folder],
    ['workspaceFolderBasename', paths.nameOf(folder)],
    ['fileDirname', paths.folderOf(file)],
    ['pathSeparator', paths.separator],
    ['/', paths.separator],
  ]);
  return text.replace(/\$\{([^${}]*)\}/g, (whole, name: string) =>
    name.startsWith('env:') ? (process.env[name.slice('env:'.length)] ?? '') : (values.get(name) ?? whole),
  );
}

export function resolveInEntry(paths: Paths, entry: LaunchEntry, path: string, file: string): string {
  const cwd = paths.resolve(entry.folder, expand(paths, entry.cwd ?? '.', entry, file));
  return paths.resolve(cwd, expand(paths, path, entry, file));
}

/** None for an entry that runs whichever file is open. */
export function programOfEntry(paths: Paths, entry: LaunchEntry): string | undefined {
  return /\$\{(file|relativeFile)/.test(entry.program) ? undefined : resolveInEntry(paths, entry, entry.program, '');
}

/** The entry comes first: its folders are searched before those of the settings, and its defines win. */
export function buildOptions(
  paths: Paths,
  target: { readonly program: string; readonly folder: string },
  settings: Settings,
  entry: LaunchEntry | undefined,
): BuildOptions {
  const { program, folder } = target;
  return {
    includePaths: [
      ...(entry?.includePaths.map((path) => resolveInEntry(paths, entry, path, program)) ?? []),
      ...settings.includePaths.map((path) => paths.resolve(folder, expand(paths, path, { folder }, program))),
    ],
    defines: { ...settings.defines, ...entry?.defines },
  };
}

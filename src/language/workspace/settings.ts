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

export type Settings = z.output<typeof settingsSchema>;
export type LaunchEntry = z.output<typeof entrySchema> & { readonly folder: string };
export type BuildOptions = Required<Pick<AssembleOptions, 'includePaths' | 'defines'>>;

export function readSettings(given: unknown): Settings {
  return settingsSchema.safeParse(given).data ?? settingsSchema.parse({});
}

/** The entries for this debugger in the text of a workspace folder's launch.json. */
export function readLaunchEntries(text: string, folder: string): LaunchEntry[] {
  const entries: unknown = parseLeniently(text)?.configurations;
  if (!Array.isArray(entries)) return [];
  return entries.flatMap((entry) => entrySchema.safeParse(entry).data ?? []).map((entry) => ({ ...entry, folder }));
}

function parseLeniently(text: string): { configurations?: unknown } | undefined {
  try {
    return parse(text, [], { allowTrailingComma: true });
  } catch {
    // Nested deeply enough to overflow the parser's stack.
    return undefined;
  }
}

/** The editor's variables that do not depend on what the user is doing. */
function expand(paths: Paths, text: string, folder: string, file: string): string {
  const values = new Map([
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

export function resolveInEntry(paths: Paths, { folder, cwd = '.' }: LaunchEntry, path: string, file: string): string {
  return paths.resolve(paths.resolve(folder, expand(paths, cwd, folder, file)), expand(paths, path, folder, file));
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
      ...settings.includePaths.map((path) => paths.resolve(folder, expand(paths, path, folder, program))),
    ],
    defines: { ...settings.defines, ...entry?.defines },
  };
}

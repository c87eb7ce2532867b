import { InputError } from '../../common/diagnostics';
import { hostFiles } from '../../node/files';
import { buildOptionsFor, savedLaunchFor } from '../common/saved-launches';
import { sourceFlags } from '../common/source-flags';
import { buildDefinitionSchema } from './definition';

const { paths } = hostFiles;

/**
 * The words after `tlcs900` for a task that runs in `folder`. A task with no include folders or defines of its own
 * takes those of the program's entry in launch.json, so that the image is the one that was debugged.
 * @throws InputError
 */
export function buildWords(definition: object, folder: string): string[] {
  const { data, error } = buildDefinitionSchema.safeParse(definition);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw InputError.at({ file: 'tasks.json' }, `${path.join('.')}: ${message}`);
  }
  const { program, output = `${program.replace(/\.\w+$/, '')}.hex`, includePaths, defines, listing, map } = data;
  const file = paths.resolve(folder, program);
  const shared = buildOptionsFor(file, (includePaths ?? defines) ? undefined : savedLaunchFor(file)?.entry);
  return [
    ...['asm', program, '-o', output],
    ...sourceFlags({
      includePaths: [...(includePaths ?? []), ...shared.includePaths],
      defines: { ...shared.defines, ...defines },
    }),
    ...(listing ? ['--listing', listing] : []),
    ...(map ? ['--map', map] : []),
  ];
}

import type { BuildOptions } from '../../language/workspace/settings';

/** Include folders and defines as options of the command line. */
export function sourceFlags({ includePaths, defines }: BuildOptions): string[] {
  return [
    ...includePaths.flatMap((folder) => ['-I', folder]),
    ...Object.entries(defines).flatMap(([name, value]) => [
      '-D',
      `${name}=${typeof value === 'boolean' ? Number(value) : value}`,
    ]),
  ];
}

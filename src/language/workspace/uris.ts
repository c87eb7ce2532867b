/** Converts between paths and URIs by one platform's rules, whichever platform this runs on. */
import { URI } from 'vscode-uri';
import type { Paths } from '../../common/paths';

/** None if the URI names no file on disk. */
export function pathOfUri(paths: Paths, uri: string): string | undefined {
  const parsed = parseLeniently(uri);
  if (parsed?.scheme.toLowerCase() !== 'file') return undefined;
  const { authority, path } = parsed;
  if (paths.platform !== 'windows') return paths.resolve('', path);
  const isShare = authority !== '' && authority !== 'localhost';
  return paths.resolve('', isShare ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/i, ''));
}

export function uriOfPath(paths: Paths, path: string): string {
  return URI.file(paths.platform === 'windows' ? path.replaceAll('\\', '/') : path).toString();
}

function parseLeniently(uri: string): URI | undefined {
  try {
    return URI.parse(uri, true);
  } catch {
    return undefined;
  }
}

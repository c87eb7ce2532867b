import { InputError } from '../../common/diagnostics';
import type { FileSystem } from '../../common/files';
import { rejection, ValueError } from '../../documents/faults';
import { loadTarget, type Target } from '../../loader/load-target';
import type { Scenario } from './scenario-file';

/**
 * The scenario's program and board. What is wrong with the scenario's own settings is reported at their line.
 * @throws BuildError or InputError, as `loadTarget` does.
 */
export function loadScenarioTarget(files: FileSystem, scenario: Scenario): Target {
  const { target } = scenario;
  requireFiles(files, scenario);
  try {
    return loadTarget(files, target);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw rejection(error.faults, ({ path, message }) => ({
      ...scenario.placeOfSetting('board', path),
      severity: 'error',
      message,
    }));
  }
}

/** @throws InputError at the setting that names a missing file. */
export function requireFiles(files: FileSystem, scenario: Scenario): void {
  const { target } = scenario;
  for (const key of ['program', 'board', 'symbols'] as const) {
    const path = target[key];
    if (typeof path !== 'string' || files.status(path)) continue;
    const name = files.paths.shorten(files.paths.folderOf(scenario.place.file), path);
    throw InputError.at(scenario.placeOfSetting(key), `cannot find "${name}". Paths start from the scenario's folder`);
  }
}

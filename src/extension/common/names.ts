// Names that the manifests and the running extension share.
import { SCENARIO_PATTERNS } from '../../scenarios/file/naming';

export const LANGUAGE_ID = 'tlcs900';
export const DEBUG_TYPE = 'tlcs900';
export const SETTINGS_SECTION = 'tlcs900';
/** Goes before each command's title in the palette. */
export const CATEGORY = 'TLCS-900';
/** A `when` clause: the active debug session is one of ours. */
export const WHILE_DEBUGGING = `inDebugMode && debugType == ${DEBUG_TYPE}`;
/** A context key: this window has to do with TMP92CM22 firmware. */
export const FIRMWARE_AT_HAND = 'tlcs900.firmwareAtHand';
/** A `when` clause: the file is named like a scenario. */
export const IS_SCENARIO = 'resourceFilename =~ /(^|\\.)scenario\\.ya?ml$/i';

export const PROGRAM_EXTENSIONS = ['.asm', '.t900'];
export const INCLUDE_EXTENSION = '.inc';
export const TEXT_IMAGE_EXTENSIONS = ['.hex', '.s24', '.srec', '.mot'];
export const IMAGE_EXTENSIONS = [...TEXT_IMAGE_EXTENSIONS, '.bin', '.p'];

export const PROGRAM_GLOB = `**/*{${PROGRAM_EXTENSIONS.flatMap((ending) => [ending, ending.toUpperCase()]).join(',')}}`;
export const SCENARIO_GLOB = `**/{${SCENARIO_PATTERNS.join(',')}}`;

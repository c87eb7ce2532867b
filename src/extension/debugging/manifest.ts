import {
  CATEGORY,
  DEBUG_TYPE,
  FIRMWARE_AT_HAND,
  IMAGE_EXTENSIONS,
  IS_SCENARIO,
  LANGUAGE_ID,
  PROGRAM_EXTENSIONS,
  TEXT_IMAGE_EXTENSIONS,
} from '../common/names';
import { launchSchema } from './launch-schema';

/** A snippet's string is inserted as JSON text when it begins with ^. */
const inFolder = (file: string): string => `^"\\\${workspaceFolder}/\${1:${file}}"`;

function snippet(label: string, description: string, settings: object): object {
  return {
    label: `${CATEGORY}: ${label}`,
    description,
    body: { type: DEBUG_TYPE, request: 'launch', name: label, ...settings },
  };
}

const hasEnding = (endings: readonly string[]): string =>
  `resourceExtname =~ /^\\.(${endings.map((ending) => ending.slice(1)).join('|')})$/i`;

// Images and `.asm` are common to many processors, so their buttons wait for a sign of ours.
const IS_FIRMWARE = `${FIRMWARE_AT_HAND} && ${hasEnding([...PROGRAM_EXTENSIONS, ...IMAGE_EXTENSIONS])}`;
const OFFER_RUN = `resourceScheme != untitled && (resourceLangId == ${LANGUAGE_ID} || ${IS_FIRMWARE})`;
/** VS Code chooses a debugger by the active editor's language. These have none of ours, and it would ask or refuse. */
const OURS_WITHOUT_LANGUAGE = [
  'focusedView =~ /^tlcs900/',
  'resourceFilename =~ /(^|\\.)board\\.json$/i',
  IS_SCENARIO,
  hasEnding(IMAGE_EXTENSIONS),
].join(' || ');
/** No other debugger takes these, so F5 need not wait for a sign of our firmware. */
const IS_TEXT_IMAGE = hasEnding(TEXT_IMAGE_EXTENSIONS);
const TAKE_F5 = `${IS_TEXT_IMAGE} || ${FIRMWARE_AT_HAND} && (${OURS_WITHOUT_LANGUAGE})`;

export const manifest = {
  activationEvents: [
    'onCommand:tlcs900.start',
    `onLanguage:${LANGUAGE_ID}`,
    `onDebugResolve:${DEBUG_TYPE}`,
    `onDebugDynamicConfigurations:${DEBUG_TYPE}`,
  ],
  contributes: {
    breakpoints: [{ language: LANGUAGE_ID }],
    debuggers: [
      {
        type: DEBUG_TYPE,
        label: 'TLCS-900 Emulator',
        languages: [LANGUAGE_ID],
        // VS Code starts this in a process of its own, on the Node that it carries.
        runtime: 'node',
        program: './dist/cli.js',
        args: ['dap'],
        configurationAttributes: { launch: launchSchema() },
        initialConfigurations: [
          { type: DEBUG_TYPE, request: 'launch', name: 'Debug the open file', program: '${file}' },
        ],
        configurationSnippets: [
          snippet('Debug a source file', 'Assemble a program and run it on the emulated TMP92CM22.', {
            program: inFolder('main.asm'),
            stopOnEntry: false,
          }),
          snippet('Debug an image', 'Run an image from another toolchain, with its symbols and lines.', {
            program: inFolder('firmware.hex'),
            symbols: '^"\\${workspaceFolder}/${2:firmware.map}"',
            stopOnEntry: true,
          }),
          snippet('Debug a ROM dump', 'Run a raw binary that has no source, in the Disassembly view.', {
            program: inFolder('dump.bin'),
            base: '${2:0xFF0000}',
            stopOnEntry: true,
          }),
          snippet('Debug a scenario', 'Let the steps of a firmware test drive the program.', {
            scenario: inFolder('main.scenario.yaml'),
          }),
        ],
      },
    ],
    commands: [
      { command: 'tlcs900.debug', title: 'Debug Program', category: CATEGORY, icon: '$(debug-alt)' },
      { command: 'tlcs900.run', title: 'Run Program', category: CATEGORY, icon: '$(play)' },
    ],
    menus: {
      'editor/title/run': [
        { command: 'tlcs900.debug', when: OFFER_RUN, group: 'navigation@1' },
        { command: 'tlcs900.run', when: OFFER_RUN, group: 'navigation@2' },
      ],
      'explorer/context': [{ command: 'tlcs900.debug', when: OFFER_RUN, group: '5_debug' }],
    },
    keybindings: [
      // A terminal lets only VS Code's own command have the key.
      {
        key: 'f5',
        command: 'tlcs900.start',
        when: `debugState == 'inactive' && !terminalFocus && (${TAKE_F5})`,
      },
    ],
  },
};

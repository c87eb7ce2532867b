import { SCENARIO_PATTERNS } from '../../scenarios/file/naming';
import { FIRMWARE_AT_HAND, SCENARIO_GLOB } from '../common/names';

export const manifest = {
  activationEvents: [`workspaceContains:${SCENARIO_GLOB}`],
  contributes: {
    yamlValidation: [{ fileMatch: SCENARIO_PATTERNS, url: './syntaxes/scenario.schema.json' }],
    viewsWelcome: [
      {
        view: 'testing',
        contents: 'To test TMP92CM22 firmware, write a file named NAME.scenario.yaml. A new project comes with one.',
        when: FIRMWARE_AT_HAND,
      },
    ],
  },
};

import { CATEGORY, FIRMWARE_AT_HAND, IS_SCENARIO, LANGUAGE_ID } from '../common/names';

export const PROFILE_COMMAND = 'tlcs900.profile';

export const manifest = {
  contributes: {
    commands: [{ command: PROFILE_COMMAND, title: 'Profile Program', category: CATEGORY, icon: '$(flame)' }],
    menus: {
      'editor/title/run': [
        {
          command: PROFILE_COMMAND,
          when: `resourceScheme != untitled && (resourceLangId == ${LANGUAGE_ID} || ${FIRMWARE_AT_HAND} && ${IS_SCENARIO})`,
          group: 'navigation@3',
        },
      ],
    },
  },
};

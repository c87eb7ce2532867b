import { CATEGORY, FIRMWARE_AT_HAND, WHILE_DEBUGGING } from '../common/names';
import { CONTAINERS, SHOW_ALL_COMMAND, showCommand, viewId, VIEWS, VIEWS_WANTED, type ViewEntry } from './catalogue';

const TITLES = { panel: 'Waveforms', side: 'TMP92CM22' };

function viewsIn(place: ViewEntry['place']): object[] {
  return VIEWS.filter((view) => view.place === place).map((view) => ({
    type: 'webview',
    id: viewId(view),
    name: view.title,
    icon: `$(${view.icon})`,
    contextualTitle: TITLES[place],
    initialSize: view.share,
    when: `${FIRMWARE_AT_HAND} || ${VIEWS_WANTED}`,
  }));
}

export const manifest = {
  activationEvents: [],
  contributes: {
    viewsContainers: {
      panel: [{ id: CONTAINERS.panel, title: TITLES.panel, icon: '$(pulse)' }],
      activitybar: [{ id: CONTAINERS.activityBar, title: TITLES.side, icon: '$(circuit-board)' }],
      secondarySidebar: [{ id: CONTAINERS.side, title: TITLES.side, icon: '$(circuit-board)' }],
    },
    views: { [CONTAINERS.panel]: viewsIn('panel'), [CONTAINERS.side]: viewsIn('side') },
    commands: [
      { command: SHOW_ALL_COMMAND, title: 'Show All Views', category: CATEGORY, icon: '$(circuit-board)' },
      ...VIEWS.map((view) => ({
        command: showCommand(view),
        title: `Show ${view.title}`,
        category: CATEGORY,
        icon: `$(${view.icon})`,
      })),
    ],
    menus: {
      'debug/toolBar': [{ command: SHOW_ALL_COMMAND, when: WHILE_DEBUGGING, group: 'navigation@100' }],
      // The buttons of the terminal and the Debug Console push the panel's last tabs into an overflow menu.
      'view/title': VIEWS.filter((view) => view.place === 'panel').map((view) => ({
        command: showCommand(view),
        when: `(view == terminal || view == workbench.panel.repl.view) && ${WHILE_DEBUGGING}`,
        group: 'navigation@-1',
      })),
    },
    configuration: {
      properties: {
        'tlcs900.views.open': {
          type: 'string',
          enum: ['onFirstRun', 'onEveryRun', 'never'],
          enumDescriptions: ['When a window first debugs firmware.', 'Whenever debugging starts.', 'Only by command.'],
          default: 'onFirstRun',
          description: 'When the Waveforms, Peripheral Registers and Inputs views open by themselves.',
        },
      },
    },
  },
};

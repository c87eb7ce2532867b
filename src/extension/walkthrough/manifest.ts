import { CATEGORY } from '../common/names';
import { SHOW_ALL_COMMAND } from '../views/catalogue';

export const SHOW_PAGE_COMMAND = 'tlcs900.showWalkthroughPage';
/** A context key. */
export const HAS_DEBUGGED = 'tlcs900.debugged';

export function pageOf(step: string): string {
  return `media/walkthrough/${step}.md`;
}

/** A narrow editor hides a step's page, so the first paragraph ends in a link to it. */
function step(id: string, title: string, description: string, completionEvents = ['onStepSelected']): object {
  const link = `[Read more](command:${SHOW_PAGE_COMMAND}?${encodeURIComponent(JSON.stringify([id]))})`;
  return {
    id,
    title,
    description: description.replace(/$/m, ` ${link}`),
    media: { markdown: pageOf(id) },
    completionEvents,
  };
}

export const manifest = {
  activationEvents: [`onCommand:${SHOW_PAGE_COMMAND}`],
  contributes: {
    commands: [{ command: 'tlcs900.openWalkthrough', title: 'Get Started', category: CATEGORY }],
    walkthroughs: [
      {
        id: 'start',
        title: 'Get Started with TLCS-900',
        description: 'Run and debug TMP92CM22 firmware, with no board.',
        steps: [
          step(
            'project',
            'Make a project',
            'Start from a small program that works, or open your own source or image.\n' +
              '[New TMP92CM22 Project](command:tlcs900.newProject)',
            ['onCommand:tlcs900.newProject', `onContext:${HAS_DEBUGGED}`],
          ),
          step(
            'run',
            'Run it with F5',
            'Your source is assembled and runs on the emulated chip. Serial output opens in a terminal.\n' +
              '[Debug Program](command:tlcs900.debug)',
            [`onContext:${HAS_DEBUGGED}`],
          ),
          step(
            'step',
            'Stop, step and step back',
            'Click in the margin to set a breakpoint. F10 and F11 step, and **Step Back** on the debug toolbar undoes a step.',
          ),
          step(
            'views',
            'Watch the pins and peripherals',
            'Waveforms, peripheral registers and inputs are live while firmware runs.\n' +
              `[Show All Views](command:${SHOW_ALL_COMMAND})`,
          ),
          step('board', 'Wire up the board', 'Describe the clock, the memory and what drives the pins in board.json.'),
          step(
            'test',
            'Test it',
            'A file named NAME.scenario.yaml says what to do to the firmware, and what to expect.\n' +
              '[Open the Testing View](command:workbench.view.testing.focus)',
          ),
          step(
            'image',
            'Build an image for the real chip',
            'Write an Intel HEX file beside the source.\n[Build Image](command:tlcs900.build)',
            ['onCommand:tlcs900.build'],
          ),
        ],
      },
    ],
  },
};

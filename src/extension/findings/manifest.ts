import { CATEGORY } from '../common/names';

export const EXPLAIN_RULE = 'tlcs900.explainRule';

export const manifest = {
  contributes: {
    commands: [
      { command: EXPLAIN_RULE, title: 'Show the Rules for Firmware', category: CATEGORY },
      { command: 'tlcs900.clearFindings', title: 'Clear Findings', category: CATEGORY },
    ],
  },
};

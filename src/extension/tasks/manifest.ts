import * as z from 'zod';
import { CATEGORY } from '../common/names';
import { buildDefinitionSchema, TASK_TYPE } from './definition';
import { MESSAGE_PATTERN } from './message-pattern';

const FILE_LOCATION = ['autoDetect', '${workspaceFolder}'];
const { required, properties } = z.toJSONSchema(buildDefinitionSchema, { io: 'input', target: 'draft-7' });

export const manifest = {
  activationEvents: [`onTaskType:${TASK_TYPE}`],
  contributes: {
    commands: [{ command: 'tlcs900.build', title: 'Build Image', category: CATEGORY }],
    taskDefinitions: [{ type: TASK_TYPE, required, properties }],
    problemMatchers: [
      {
        name: 'tlcs900',
        label: 'TLCS-900 command line',
        // The owner is the language server's, so a task's messages replace its own and are not listed twice.
        owner: 'tlcs900',
        // Open files are left to the server. A task would also wipe the messages of those that it did not build.
        applyTo: 'closedDocuments',
        source: 'tlcs900',
        fileLocation: FILE_LOCATION,
        pattern: {
          regexp: MESSAGE_PATTERN.source,
          file: 1,
          line: 2,
          column: 3,
          severity: 4,
          message: 5,
        },
      },
      {
        name: 'asl',
        label: 'The AS macro assembler',
        owner: 'asl',
        source: 'AS',
        severity: 'error',
        fileLocation: FILE_LOCATION,
        // `> > > main.asm(30) FILL(2):9: error #1200: text`, where the macros, column and number are optional.
        pattern: {
          regexp: '^\\s*(?:> > > ?)?(.+?)\\((\\d+)\\)(?: .*?)?(?::(\\d+))?: (error|warning)(?: #(\\d+))?: (.*)$',
          file: 1,
          line: 2,
          column: 3,
          severity: 4,
          code: 5,
          message: 6,
        },
      },
      {
        name: 'asl-gnu',
        label: 'The AS macro assembler, with -gnuerrors',
        owner: 'asl',
        source: 'AS',
        severity: 'error',
        fileLocation: FILE_LOCATION,
        pattern: {
          regexp: '^(?!\\s|In file included)(.+?):(\\d+)(?::(\\d+))?:? ?(error|warning)?(?: ?#(\\d+))?: (.*)$',
          file: 1,
          line: 2,
          column: 3,
          severity: 4,
          code: 5,
          message: 6,
        },
      },
    ],
  },
};

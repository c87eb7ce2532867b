// Starts each feature. None does more here than register itself, so that activation stays quick.
import type * as vscode from 'vscode';
import { activateAssociation } from './association/activate';
import { CommandLine } from './common/command-line';
import { FirmwareWatch } from './common/firmware-watch';
import { Programs } from './common/programs';
import { activateDebugging } from './debugging/activate';
import { BuildProblems } from './debugging/build-problems';
import { activateFindings } from './findings/activate';
import { activateLanguage } from './language/activate';
import { activateMemory } from './memory/activate';
import { activateProfile } from './profile/activate';
import { activateProject } from './project/activate';
import { activateSerial } from './serial/activate';
import { activateStatus } from './status/activate';
import { activateTasks } from './tasks/activate';
import { activateTesting } from './testing/activate';
import { activateValues } from './values/activate';
import { activateViews } from './views/activate';
import { activateWalkthrough } from './walkthrough/activate';

export function activate(context: vscode.ExtensionContext): void {
  const programs = new Programs();
  const commandLine = new CommandLine(context.asAbsolutePath('dist/cli.js'));
  const firmware = new FirmwareWatch();
  const buildProblems = new BuildProblems();
  context.subscriptions.push(commandLine, firmware, buildProblems);

  const views = activateViews(context);
  activateAssociation(context);
  activateDebugging(context, programs);
  activateFindings(context);
  activateLanguage(context, programs);
  activateMemory(context);
  activateProfile(context, programs, commandLine);
  activateProject(context);
  activateSerial(context, views);
  activateStatus(context);
  activateTasks(context, programs, commandLine, buildProblems);
  activateValues(context);
  activateWalkthrough(context, firmware);
  void firmware.found.then(() => activateTesting(context, commandLine));
}

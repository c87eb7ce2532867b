import { findings } from './findings';
import { breakpointRequests } from './requests/breakpoints';
import { dataBreakpointInfoRequest } from './requests/data-breakpoint-info';
import { disassemblyRequests } from './requests/disassembly';
import { executionRequests } from './requests/execution';
import { expressionRequests } from './requests/expressions';
import { inputRequests } from './requests/inputs';
import { lifecycleRequests } from './requests/lifecycle';
import { memoryRequests } from './requests/memory';
import { stackRequests } from './requests/stack';
import { variableRequests } from './requests/variables';
import { runEvents } from './run-events';
import { serial } from './serial';
import type { Feature } from './session';
import { inputsView } from './views/inputs';
import { registersView } from './views/registers';
import { waveforms } from './views/waveforms';

/** Everything that the adapter does. A new family of requests, or a view's back end, is one more entry. */
export const FEATURES: readonly Feature[] = [
  lifecycleRequests,
  runEvents,
  executionRequests,
  findings,
  breakpointRequests,
  stackRequests,
  variableRequests,
  expressionRequests,
  dataBreakpointInfoRequest,
  memoryRequests,
  disassemblyRequests,
  inputRequests,
  serial,
  waveforms,
  registersView,
  inputsView,
];

import * as z from 'zod';
import { RequestError } from '../../debugger/request-error';
import { CAPABILITIES } from '../capabilities';
import { NO_ARGUMENTS } from '../connection';
import { Handshake } from '../handshake';
import { launch } from '../launcher';
import { THREAD_ID, type Feature } from '../session';

const flag = z.boolean().optional();
const clientSchema = z.object({
  linesStartAt1: flag,
  columnsStartAt1: flag,
  pathFormat: z.string().optional(),
  supportsMemoryEvent: flag,
  supportsInvalidatedEvent: flag,
});
const configurationSchema = z.record(z.string(), z.unknown());

/** From `initialize` to `disconnect`. */
export const lifecycleRequests: Feature = (session) => {
  const handshake = new Handshake(session, begin);

  function begin(): void {
    const { debuggee, settings, noDebug } = session.launch;
    if (settings.stopOnEntry && !noDebug) debuggee.navigator.stop({ reason: 'entry' });
    else debuggee.navigator.resume();
  }

  function end(): void {
    session.current?.debuggee.runner.abandon();
    session.flushing.emit();
    session.console.flush();
    session.current = undefined;
    handshake.ended();
  }

  session.handle('initialize', clientSchema, (client) => {
    if (session.client) throw new RequestError('The adapter has already been initialized.');
    session.client = client;
    handshake.initialized();
    return CAPABILITIES;
  });

  session.handle('launch', configurationSchema, (configuration, reply) => {
    session.requireClient();
    if (session.current) throw new RequestError('A program has already been launched. Use "restart".');
    handshake.launch(() => launch(session, configuration), reply);
  });

  session.handle('attach', NO_ARGUMENTS, () => {
    throw new RequestError('There is no board to attach to: the chip is emulated. Use "request": "launch".');
  });

  session.handle('configurationDone', NO_ARGUMENTS, (_, reply) => {
    session.requireClient();
    reply.afterwards(() => handshake.configured());
  });

  session.handle('restart', z.object({ arguments: configurationSchema.optional() }), (args, reply) => {
    const { configuration, debuggee, noDebug } = session.launch;
    if (session.configuring) throw new RequestError('The program has not started yet.');
    const wasStopped = debuggee.state === 'stopped';
    session.flushing.emit();
    launch(session, { noDebug, ...(args.arguments ?? configuration) });
    reply.afterwards(() => {
      if (wasStopped) session.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
      begin();
    });
  });

  session.handle('terminate', NO_ARGUMENTS, (_, reply) => {
    end();
    reply.afterwards(() => session.send('terminated'));
  });

  session.handle('disconnect', NO_ARGUMENTS, (_, reply) => {
    end();
    reply.afterwards(() => session.connection.closed.emit());
  });
};

import type { Credential } from '@waypost/wire/credentials';
import type { StreamEvent } from '@waypost/wire/roar/events';
import { formatData } from '@waypost/wire/sse';

import { STREAM_HEADERS } from '../../http/responder.ts';
import { authenticateUnscoped } from '../../pipeline/authenticate.ts';
import { serveOwnRequest } from '../../pipeline/own-requests.ts';
import { recheck } from '../../pipeline/recheck.ts';
import type { HttpIncoming } from '../bridge/http.ts';
import { audiencesOf } from './events.ts';
import type { RoarDependencies } from './exchange.ts';

/** A reader that is this many events behind is cut off, since nothing can slow their sources. */
const MAX_UNREAD = 100;

/** Serves the events of one caller's own calls, until they leave or lose their credential. */
export async function streamEvents(
  deps: RoarDependencies,
  incoming: HttpIncoming,
  draining: AbortSignal,
): Promise<undefined> {
  const { responder, query, headers, signal } = incoming;
  let credential: Credential | undefined;
  const admit = () =>
    serveOwnRequest(deps, 'GET /roar/events', incoming, async (subject) => {
      credential ??= await deps.senders.credentialIn(headers);
      await authenticateUnscoped(subject, credential, deps.views);
      return subject.caller;
    });
  const caller = await admit();

  const wanted = {
    session_id: query.session_id,
    type: query.event_type,
    source: query.source ?? query.source_did,
  };
  const isWanted = (event: StreamEvent) =>
    Object.entries(wanted).every(
      ([name, value]) => !value || event[name as keyof StreamEvent] === value,
    );
  let unread = 0;
  function send(type: string, data: object): void {
    unread = responder.isBehind ? unread + 1 : 0;
    if (unread > MAX_UNREAD) return responder.breakOff();
    responder.write(`event: ${type}\n${formatData(JSON.stringify(data))}`).catch(() => undefined);
  }

  responder.begin(200, STREAM_HEADERS);
  responder.keepAlive({});
  using listening = new DisposableStack();
  const pass = (event: StreamEvent) => {
    if (isWanted(event)) send(event.type, event);
  };
  for (const owner of audiencesOf(caller)) listening.use(deps.events.listen(owner, pass));
  await deps.events.flush();
  send('connected', { status: 'streaming' });

  // Its events are not checked one by one, so it does not outlast an outage.
  await recheck(admit, { until: AbortSignal.any([signal, draining]), patienceMs: 0 });
  return undefined;
}

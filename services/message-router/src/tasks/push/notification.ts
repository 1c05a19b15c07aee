import type { OutboundClient } from '@waypost/runtime/outbound/client';
import { type Attempt, notify } from '@waypost/runtime/outbound/notify';
import { legacyJsonForm } from '@waypost/wire/a2a/forms/legacy-json';
import type { PushConfig } from '@waypost/wire/a2a/requests';

import type { StoredEvent, TaskStore } from '../store.ts';
import type { PushRow } from './configs.ts';

/** A 1.0 receiver gets the event. A 0.3 receiver gets the whole task, as it was at that event. */
export async function notificationBody(store: TaskStore, row: PushRow, stored: StoredEvent) {
  if (row.version === '1.0') return JSON.stringify(stored.event);
  const { task } = await store.load({ agentId: row.agentId, id: row.taskId }, stored.sequence);
  return JSON.stringify(legacyJsonForm.writeResult('get_task', task));
}

interface Notification {
  config: PushConfig;
  version: string;
  sequence: number;
  body: string;
}

/** It throws only if `signal` aborts. */
export function post(
  outbound: OutboundClient,
  { config, version, sequence, body }: Notification,
  signal: AbortSignal,
): Promise<Attempt> {
  const { scheme = 'Bearer', credentials } = config.authentication ?? {};
  const headers = {
    'content-type': version === '1.0' ? 'application/a2a+json' : 'application/json',
    // Lets a receiver drop a notification that it has had before.
    'waypost-event-id': String(sequence),
    ...(config.token && { 'x-a2a-notification-token': config.token }),
    ...(credentials && { authorization: `${scheme} ${credentials}` }),
  };
  return notify(outbound, { url: config.url, headers, body }, signal);
}

import { Change } from '@waypost/proto/common/v1/common';

import type { ServiceName } from './identity.ts';
import type { BusMessage } from './nats/consume.ts';
import { type Consumed, withConsumerSpans } from './tracing.ts';

/** The kinds of thing whose changes are announced. A secret's id is its reference. */
export type ChangeKind =
  | 'access-token'
  | 'agent'
  | 'api-key'
  | 'client'
  | 'connection'
  | 'grant'
  | 'group'
  | 'persona-key'
  | 'policy'
  | 'prices'
  | 'provider'
  | 'proxy'
  | 'proxy-grant'
  | 'rule'
  | 'secret'
  | 'session'
  | 'user';

/** The id for a kind of which there is only one, such as the set of price overrides. */
export const ALL = 'all';

/** Names one thing, so that a cached entry can list the things it was built from. */
export function changeTag(kind: ChangeKind, id: number | string): string {
  return `${kind}:${id}`;
}

export function tagOfChange(payload: Uint8Array): string {
  const { kind, id } = Change.decode(payload);
  return changeTag(kind as ChangeKind, id);
}

/** Shows `apply` in the trace of the request that made each change. */
export function traceChanges(messages: BusMessage[], apply: () => Promise<void>): Promise<void> {
  return withConsumerSpans(() => messages.map(({ payload }) => consumedChange(payload)), apply);
}

export function consumedChange(payload: Uint8Array): Consumed {
  const { kind, traceparent } = Change.decode(payload);
  return { name: `apply change to ${kind}`, traceparent };
}

/**
 * The ids of the things of one kind that `owner` says it has deleted. Any service can publish a
 * change of any kind, and only the owner's word may destroy something.
 */
export function deletedIds(kind: ChangeKind, owner: ServiceName, messages: BusMessage[]): string[] {
  return messages
    .filter(({ publisher }) => publisher === owner)
    .map(({ payload }) => Change.decode(payload))
    .filter((change) => change.kind === kind && change.deleted)
    .map((change) => change.id);
}

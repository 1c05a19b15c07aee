import { hash } from 'node:crypto';

import { AuditEvent, EncodedAuditBatch } from '@waypost/proto/audit/v1/events';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import { MAX_NAME_LENGTH } from '@waypost/wire/audit/report-fields';
import { storableText } from '@waypost/wire/text';
import { v5 as uuidv5, validate as isUuid } from 'uuid';

const MAX_DETAIL_LENGTH = 2000;
const MAX_DETAILS = 50;
/** Of all details together. It keeps a batch within what one statement or one RPC can carry. */
const MAX_DETAILS_LENGTH = 16_000;
const LAST_STORABLE_TIME = Date.UTC(9999, 0);

/** A record before it has a place in the chain. Members are named as the table's columns. */
export interface Entry {
  id: string;
  type: string;
  occurred_at: string;
  service: string;
  caller_kind?: string;
  caller_id?: number;
  caller_name?: string;
  caller_email?: string;
  group_id?: number;
  source_ip?: string;
  user_agent?: string;
  target_type?: string;
  target_id?: string;
  target_name?: string;
  trace_id?: string;
  details: Record<string, string>;
}

/**
 * Reads the events of a message into a form that Postgres stores exactly as it is hashed. It never
 * throws: one bad event must not hold up the log.
 */
export function readEntries({ publisher, payload }: BusMessage): Entry[] {
  return readEvents(payload).map((event) => toEntry(event, publisher));
}

export function readEvents(payload: Uint8Array): AuditEvent[] {
  try {
    return EncodedAuditBatch.decode(payload).events.map(readEvent);
  } catch {
    return [unreadable(payload)];
  }
}

function readEvent(bytes: Uint8Array): AuditEvent {
  try {
    return AuditEvent.decode(bytes);
  } catch {
    return unreadable(bytes);
  }
}

function unreadable(bytes: Uint8Array): AuditEvent {
  const sha256 = hash('sha256', bytes);
  return AuditEvent.create({ id: sha256, type: 'audit.unreadable', details: { sha256 } });
}

function toEntry(event: AuditEvent, service: string): Entry {
  const { caller, target } = event;
  return {
    id: isUuid(event.id) ? event.id.toLowerCase() : uuidv5(event.id.toWellFormed(), uuidv5.URL),
    type: storableText(event.type, MAX_NAME_LENGTH),
    occurred_at: storableTime(event.occurredAt),
    service,
    caller_kind: text(caller?.kind),
    caller_id: id(caller?.id),
    caller_name: text(caller?.name),
    caller_email: text(caller?.email),
    group_id: id(caller?.groupId),
    source_ip: text(caller?.sourceIp),
    user_agent: text(caller?.userAgent),
    target_type: text(target?.type),
    target_id: text(target?.id),
    target_name: text(target?.name),
    trace_id: text(event.traceId),
    details: storableDetails(event.details),
  };
}

function storableDetails(details: Record<string, string>): Record<string, string> {
  const kept: Record<string, string> = {};
  let room = MAX_DETAILS_LENGTH;
  for (const givenName of Object.keys(details).slice(0, MAX_DETAILS)) {
    const name = storableText(givenName, MAX_NAME_LENGTH);
    const value = storableText(details[givenName] ?? '', MAX_DETAIL_LENGTH);
    if (name.length + value.length > room) continue;
    room -= name.length + value.length;
    kept[name] = value;
  }
  return kept;
}

function text(value: string | undefined): string | undefined {
  return value ? storableText(value, MAX_NAME_LENGTH) : undefined;
}

function id(value: number | undefined): number | undefined {
  return value === 0 ? undefined : value;
}

function storableTime(time: Date | undefined): string {
  const isStorable = time && time.getTime() >= 0 && time.getTime() <= LAST_STORABLE_TIME;
  return (isStorable ? time : new Date()).toISOString();
}

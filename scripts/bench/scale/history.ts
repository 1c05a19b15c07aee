// Four weeks of calls. Real calls give the models, and `audit` itself chains and totals the copies.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

import { AuditBatch, AuditEvent } from '@waypost/proto/audit/v1/events';
import { auditTarget } from '@waypost/runtime/audit-event';
import { present } from '@waypost/runtime/grpc/definition';
import { Bus } from '@waypost/runtime/nats/bus';
import { AUDIT } from '@waypost/runtime/nats/streams';
import { createPool } from '@waypost/runtime/postgres/database';
import { type Gateway, Random } from '@waypost/testkit';
import { DAY_MS } from '@waypost/wire/audit/report-fields';

import { agentNameOf } from './cards.ts';
import {
  keyNameOf,
  keyOf,
  PROXY_IDS,
  RECORDS_PER_AGENT,
  scenarioNamed,
  type Site,
  TEAM_SIZE,
  teamOf,
} from './site.ts';

const HISTORY_MS = 28 * DAY_MS;
const EVENTS_PER_MESSAGE = 500;
/** Few enough to be stored before JetStream delivers them again. */
const MAX_UNSTORED = 6000;
const STALLED_MS = 60_000;
const TOOLS = ['search', 'read_file', 'query', 'create_ticket', 'send_mail', 'deploy'];

/** Requests of each kind: their share of all in percent, and the records that one leaves. */
const KINDS = [
  { share: 45, records: 2, scenario: 'message', path: `/agents/${agentNameOf(1)}` },
  { share: 30, records: 2, scenario: 'llm', path: `/proxy/${PROXY_IDS.llm}/v1/chat/completions` },
  { share: 20, records: 2, scenario: 'mcp', path: `/proxy/${PROXY_IDS.mcp}` },
  // Another team's agent, so it is refused.
  { share: 5, records: 1, scenario: 'message', path: `/agents/${agentNameOf(TEAM_SIZE + 1)}` },
];

interface StoredRecord {
  type: string;
  caller_kind: string | null;
  caller_name: string | null;
  source_ip: string | null;
  user_agent: string | null;
  target_type: string | null;
  target_id: string | null;
  target_name: string | null;
  details: Record<string, string>;
}

export async function seedHistory({ gateway, size }: Site): Promise<void> {
  await using log = watchLog(gateway);
  const models = await makeModels(gateway, log);
  const { natsUrl, certificates } = gateway.stack.plan;
  const service = 'message-router';
  await using bus = await Bus.connect(
    { service, servers: [natsUrl], tls: certificates.tlsOf(service) },
    gateway.stack.log,
  );

  const numbers = new Random('history');
  const random = () => numbers.between(0, 1);
  const [wanted, now] = [size * RECORDS_PER_AGENT, Date.now()];
  let made = await log.length();
  while (made < wanted) {
    const events: AuditEvent[] = [];
    while (events.length < EVENTS_PER_MESSAGE && made + events.length < wanted) {
      const time = new Date(now - HISTORY_MS * (1 - (made + events.length) / wanted));
      const model = present(models[Math.floor(random() * models.length)]);
      events.push(...copyOf(model, { time, size, random }));
    }
    await bus.publish(AUDIT, AuditBatch.encode({ events }).finish());
    made += events.length;
    await log.untilItHas(made - MAX_UNSTORED);
  }
  await log.untilItHas(made);
}

/** The records of one request of each kind, as many times over as its share. */
async function makeModels(
  gateway: Gateway,
  log: ReturnType<typeof watchLog>,
): Promise<StoredRecord[][]> {
  const models = [];
  for (const { share, records, scenario, path } of KINDS) {
    const { headers, request } = scenarioNamed(scenario);
    const before = await log.length();
    await gateway.anonymous.withKey(keyOf(1)).with(headers).send('POST', path, request);
    await log.untilItHas(before + records);

    const model = await gateway.sql<StoredRecord>(
      `select * from audit.records where sequence > $1 and service = 'message-router'
       order by sequence`,
      [before],
    );
    if (model.length !== records) throw new Error(`${path} left ${JSON.stringify(model)}`);
    models.push(...Array.from({ length: share }, () => model));
  }
  return models;
}

interface Circumstances {
  time: Date;
  size: number;
  random: () => number;
}

function copyOf(model: StoredRecord[], { time, size, random }: Circumstances): AuditEvent[] {
  // A tenth of the keys make nearly half of the calls, each to the agent with its number.
  const number = Math.floor(size * random() ** 3) + 1;
  const id = timeOrderedId(time);
  const varied: Record<string, string | undefined> = {
    duration_ms: String(Math.round(20 / (random() + 0.002))),
    tool: TOOLS[Math.floor(TOOLS.length * random() ** 2)],
  };

  return model.map((record) => {
    const details = { ...record.details };
    for (const name in varied) if (name in details) details[name] = varied[name] ?? '';
    const caller = record.caller_kind && {
      kind: record.caller_kind,
      id: number,
      groupId: teamOf(number),
      name: record.caller_name ? keyNameOf(number) : '',
      sourceIp: record.source_ip ?? '',
      userAgent: record.user_agent ?? '',
    };
    const target =
      record.target_type === 'agent'
        ? auditTarget('agent', number, agentNameOf(number))
        : auditTarget(record.target_type ?? '', record.target_id ?? '', record.target_name ?? '');
    const event = { id, type: record.type, occurredAt: time, target, details };
    return AuditEvent.create(caller ? { ...event, caller } : event);
  });
}

/** A version 7 UUID, as a router would have made at that time. */
function timeOrderedId(time: Date): string {
  const digits = time.getTime().toString(16).padStart(12, '0');
  return `${digits.slice(0, 8)}-${digits.slice(8)}-7${randomUUID().slice(15)}`;
}

/** Follows the length of the audit log, over one connection. */
function watchLog({ stack }: Gateway) {
  const pool = createPool(stack.plan.databaseUrl, 1, stack.log);
  async function length(): Promise<number> {
    const { rows } = await pool.query<{ sequence: number }>(
      'select sequence from audit.chain_head',
    );
    return present(rows[0]).sequence;
  }

  async function untilItHas(records: number): Promise<void> {
    const deadline = Date.now() + STALLED_MS;
    while ((await length()) < records) {
      if (Date.now() > deadline) throw new Error(`The audit log did not reach ${records} records`);
      await sleep(50);
    }
  }
  return { length, untilItHas, [Symbol.asyncDispose]: () => pool.end() };
}

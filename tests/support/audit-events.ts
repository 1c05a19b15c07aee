import { AuditBatch } from '@waypost/proto/audit/v1/events';
import { createLogger } from '@waypost/runtime/logger';
import { Bus } from '@waypost/runtime/nats/bus';
import { AUDIT } from '@waypost/runtime/nats/streams';
import fc from 'fast-check';
import { expect, vi } from 'vitest';

const WAITING = { timeout: 60_000, interval: 50 };

/** Reports events to a gateway's audit log, as its registry would. */
export async function connectPublisher(gateway) {
  const { natsUrl, certificates } = gateway.stack.plan;
  const options = { service: 'registry', servers: [natsUrl], tls: certificates.tlsOf('registry') };
  const bus = await Bus.connect(options, createLogger('test', 'silent'));

  const publishBytes = (bytes) => bus.publish(AUDIT, bytes);
  const publish = (events) =>
    publishBytes(AuditBatch.encode(AuditBatch.create({ events })).finish());

  /** Resolves once the events are in the log. */
  async function store(events) {
    const id = crypto.randomUUID();
    await publish([...events, { id, type: 'test.stored' }]);
    const newest = '/api/v1/audit/records?type=test.stored&limit=1';
    // Unlike expect.poll, this works in a hook too.
    await vi.waitFor(async () => {
      const failure = gateway.logs.findLast((line) => line.includes('Cannot handle messages'));
      expect(await gateway.admin.data('GET', newest), failure).toMatchObject([{ id }]);
    }, WAITING);
  }

  return { publish, publishBytes, store, close: () => bus[Symbol.asyncDispose]() };
}

const AWKWARD_TEXTS = [
  ...['', '\0', '\ud800', '"', '\\', '\\u0000', ',', '\n', '\u2028', 'null', '{}', '[{}]'],
  ...['0', '7', '-1', '100', '101', '1.5', '1e21', '0x7', 'NaN', 'Infinity', '٧', ' 7 '],
  ...[2 ** 31, Number.MAX_SAFE_INTEGER, 2 ** 63].map(String),
];
const DETAIL_NAMES = [
  ...['protocol', 'path', 'tool', 'billed_model', 'status', 'risk_score', 'policy_hits'],
  ...['input_tokens', 'cost_nano_usd', 'duration_ms', 'request_bytes', 'response_bytes'],
  ...['__proto__', 'constructor', 'toJSON'],
];

const text = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD_TEXTS) },
  { weight: 2, arbitrary: fc.string({ unit: 'binary' }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', minLength: 1000 }) },
);
const detailName = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...DETAIL_NAMES) }, text);
const usually = (...values) => fc.oneof(fc.constantFrom(...values), fc.constant(values[0]), text);

/** Near enough to a call's event to reach the totals. Its `id` is 0, 1 or 2, to be replaced. */
export const anyCallEvent = fc.record({
  id: fc.nat(2),
  type: fc.constantFrom('call.admitted', 'call.finished', 'call.refused', 'test.other'),
  occurredAt: fc.option(fc.date({ noInvalidDate: true }), { nil: undefined, freq: 2 }),
  caller: fc.record({
    kind: usually('apikey', 'user'),
    id: fc.integer(),
    groupId: fc.integer(),
    name: text,
    email: text,
    userAgent: text,
  }),
  target: fc.record({ type: usually('proxy', 'agent'), id: usually('7'), name: text }),
  traceId: text,
  details: fc.dictionary(detailName, text),
});

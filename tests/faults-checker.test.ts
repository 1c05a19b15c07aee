// The checker of tests/faults, on made-up records: each guarantee is broken, and kept at its bound.
import { hash } from 'node:crypto';

import { Random } from '@waypost/testkit';
import canonicalize from 'canonicalize';
import { describe, expect, test } from 'vitest';

import { check, STATED_BOUNDS, unproved } from './faults/checker/check.ts';
import { STREAMS } from './faults/evidence.ts';
import { SHORT } from './faults/forms.ts';

const FAULT = { startedAt: 0, endedAt: 500, leftAt: 2000, routers: ['a'] };
const HOLDERS = { oauth: 'ann', revocable: 'Key 1', budget: 'Group 1' };

/** A small run in which everything held, as `alter` leaves it. */
function verdictOn(alter, bounds = STATED_BOUNDS) {
  const evidence = {
    limits: { rollingPerMinute: 2, bucketPerMinute: 2, budget: 2 },
    calls: [],
    arrivals: [],
    refreshes: [{ user: 'ann', token: 't1', at: 1010, isRefused: false }],
    revocations: [{ holder: 'Key 1', at: 900 }],
    faults: [{ ...FAULT, name: 'roll', isPlanned: true }],
    interruptions: [],
    crashes: [],
    auditLog: [],
    checkpointFault: null,
    taskStates: {},
  };

  function log(fields) {
    const { auditLog } = evidence;
    const record = { sequence: auditLog.length + 1, type: 'call.admitted', ...fields };
    const previous = auditLog.at(-1)?.hash ?? '0'.repeat(64);
    auditLog.push({ ...record, hash: hash('sha256', previous + canonicalize(record)) });
  }
  function note(stream, startedAt, fields) {
    const id = `${stream}-${evidence.calls.length}`;
    const times = { startedAt, endedAt: startedAt + 50 };
    const call = { id, stream, holder: HOLDERS[stream], router: 'a', ...times, ...fields };
    evidence.calls.push(call);
    return call;
  }
  function serve(stream, startedAt, { arrivedAt = startedAt + 10, ...fields } = {}) {
    const call = note(stream, startedAt, { outcome: 'served', status: 200, ...fields });
    call.taskId = `task of ${call.id}`;
    evidence.taskStates[call.taskId] = 'TASK_STATE_COMPLETED';
    evidence.arrivals.push({ callId: call.id, at: arrivedAt });
    log({ id: `event of ${call.id}`, trace_id: call.id });
    return call;
  }
  const fail = (stream, startedAt, fields) =>
    note(stream, startedAt, { outcome: 'failed', status: 503, ...fields });

  const first = Object.fromEntries(STREAMS.map((stream) => [stream, serve(stream, 1000)]));
  alter({ ...evidence, evidence, first, serve, fail, log });
  return check(evidence, bounds);
}

const brokenBy = (alter, bounds) => unproved(verdictOn(alter, bounds));

function reuseToken({ refreshes, fail }) {
  refreshes.push({ user: 'ann', token: 't1', at: 20_000, isRefused: true });
  fail('oauth', 19_990, { status: 401 });
}

function withInterruption(part, at) {
  return (run) => {
    reuseToken(run);
    run.interruptions.push({ part, startedAt: at, endedAt: at + 5 });
  };
}

describe('is broken by', () => {
  test.each([
    ['audit', 'a call with no record', (run) => run.arrivals.push({ callId: 'other', at: 1 })],
    ['audit', 'two records of a call', (run) => run.log({ id: 'x', trace_id: run.first.llm.id })],
    ['audit', 'an event stored twice', (run) => run.log({ id: run.auditLog[0].id })],
    ['chain', 'a changed record', (run) => (run.auditLog[3].id = 'changed')],
    ['chain', 'a false checkpoint', (run) => (run.evidence.checkpointFault = 'It is false')],
    ['tasks', 'a missing task', (run) => (run.first.task.taskId = 'unknown')],
    [
      'tasks',
      'a task that nobody followed',
      (run) => (run.taskStates[run.first.task.taskId] = 'TASK_STATE_WORKING'),
    ],
    ['messages', 'a message that never came', (run) => (run.first.queued.id = 'undelivered')],
    [
      'messages',
      'a message that was given up',
      (run) => (run.taskStates[run.first.connected.taskId] = 'TASK_STATE_FAILED'),
    ],
    ['tokens', 'a user who is signed out', (run) => run.fail('oauth', 9000, { status: 401 })],
    ['tokens', 'a spent token used again', reuseToken],
    ['tokens', 'a loss while Postgres was killed', withInterruption('postgres', 1020)],
    ['tokens', 'a loss before the vault was killed', withInterruption('token-vault', 5000)],
    ['revocation', 'a key that works past the bound', (run) => run.serve('revocable', 2901)],
    [
      'revocation',
      'such a call that arrived, though its client was told otherwise',
      (run) => run.serve('revocable', 2901, { outcome: 'refused', status: 401 }),
    ],
    [
      'rate limits',
      'one call too many in a rolling minute',
      (run) => [30_000, 60_980].forEach((at) => run.serve('rolling-limit', at)),
    ],
    [
      'rate limits',
      'a call before the bucket has refilled',
      (run) => [1000, 30_980].forEach((at) => run.serve('bucket-limit', at)),
    ],
    ['budgets', 'a call too many', (run) => [3000, 4000].forEach((at) => run.serve('budget', at))],
    ['planned changes', 'a failed call', (run) => run.fail('mcp', 100)],
    ['planned changes', 'a slow one', (run) => run.fail('mcp', 100, { endedAt: 5100 })],
    ['planned changes', 'one just afterwards', (run) => run.fail('mcp', 1500)],
    ['recovery', 'a router that serves no more', (run) => (run.faults[0].routers = ['a', 'b'])],
    ['recovery', 'a process that crashed', (run) => run.crashes.push('auth exited')],
    [
      'recovery',
      'a stream that comes back too late',
      (run) => {
        run.faults[0].leftAt = 40_000;
        Object.assign(run.first.admin, { startedAt: 30_500, endedAt: 30_501 });
      },
    ],
  ])('%s: %s', (guarantee, _name, alter) => {
    const verdict = verdictOn(alter);

    expect(unproved(verdict)).toEqual([guarantee]);
    expect(verdict[guarantee].violations).toHaveLength(1);
  });
});

describe('is not broken by', () => {
  test.each([
    ['a run in which all went well', () => undefined],
    ['a message delivered twice', (run) => run.arrivals.push({ ...run.arrivals[3], at: 5000 })],
    ['a message that was not accepted', (run) => run.fail('queued', 9000)],
    ['a key that works up to the bound', (run) => run.serve('revocable', 2900)],
    ['a call that was slow to arrive', (run) => run.serve('revocable', 800, { arrivedAt: 9000 })],
    [
      'a permit that has come free',
      (run) => [30_000, 61_000].forEach((at) => run.serve('rolling-limit', at)),
    ],
    [
      'calls that a stall made arrive together',
      (run) => {
        run.serve('rolling-limit', 2000, { arrivedAt: 70_000 });
        [70_000, 70_001].forEach((at) => run.serve('rolling-limit', at));
      },
    ],
    ['a refilled bucket', (run) => [1000, 31_000].forEach((at) => run.serve('bucket-limit', at))],
    ['a call that the next fault cuts short', (run) => run.fail('mcp', 1990)],
    ['a budget that is spent exactly', (run) => run.serve('budget', 3000)],
    [
      'a call that fails in an outage',
      (run) => {
        run.faults.push({ ...FAULT, name: 'kill', isPlanned: false, routers: [], leftAt: 9999 });
        run.fail('mcp', 9000);
      },
    ],
  ])('%s', (_name, alter) => {
    expect(brokenBy(alter)).toEqual([]);
  });

  test.each([
    ['killed', withInterruption('token-vault', 1020)],
    [
      'kept waiting too long',
      (run) => {
        reuseToken(run);
        run.first.oauth.endedAt = 9000;
        run.serve('oauth', 1500);
      },
    ],
  ])('tokens lost by a vault that was %s in a refresh, which are reported', (_name, alter) => {
    expect(verdictOn(alter).tokens).toMatchObject({
      violations: [],
      excused: [expect.any(String)],
    });
  });
});

test('a guarantee that nothing put to the test is not proved', () => {
  expect(brokenBy((run) => run.refreshes.pop())).toEqual(['tokens']);
});

test('the short form excuses a failure in a planned change only after a stall', () => {
  const stalled = (run) => {
    run.serve('llm', 0, { endedAt: 10_000 });
    run.fail('mcp', 100);
  };

  expect(brokenBy((run) => run.fail('mcp', 100), SHORT.bounds)).toEqual(['planned changes']);
  expect(brokenBy(stalled, SHORT.bounds)).toEqual([]);
  expect(brokenBy(stalled)).toEqual(['planned changes']);
});

test('a seed decides the order of faults, whatever else has been drawn', () => {
  const orderOf = (random) => random.fork('schedule').shuffle(STREAMS);
  const used = new Random('1');
  used.fork('load').between(0, 1);
  used.between(0, 1);

  expect(orderOf(used)).toEqual(orderOf(new Random('1')));
  expect(orderOf(used)).not.toEqual(orderOf(new Random('2')));
});

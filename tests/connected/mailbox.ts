// Messages that wait for an agent: their order, their limits, and their redelivery.
import { WaypostClient } from '@waypost/sdk';
import pg from 'pg';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

import { a2a, DO_NOT_WAIT, messageOf, summaryOf } from '../support/a2a.ts';
import { answerOf, reasonOf, registerConnected, shout } from '../support/connected-agent.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let second;
beforeAll(async () => {
  second = await secondRouter();
});

const register = (fields) => registerConnected(gateway, second, fields);

describe('an agent that is away', () => {
  test('gets what waited, in order within each context, even after NATS and the routers restart', async () => {
    const { goOnline, client } = await register();
    const tasks = [];
    for (let n = 0; n < 10; n++) {
      const sender = n % 3 ? client : client.at(second.url);
      for (const contextId of ['slow', 'quick'])
        tasks.push(await sender.send(`${n}`, { contextId }));
    }
    expect(new Set(tasks.map(({ status }) => status.state))).toEqual(
      new Set(['TASK_STATE_SUBMITTED']),
    );

    await gateway.without(['message-router', 'nats'], () => Promise.resolve());
    const arrived = { slow: [], quick: [] };
    await goOnline(async ({ text, message: { contextId } }) => {
      arrived[contextId].push(Number(text));
      // One context that is stuck holds up no other.
      if (contextId === 'slow') await expect.poll(() => arrived.quick).toHaveLength(10);
    });

    for (const { id } of tasks)
      await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_COMPLETED');
    const inOrder = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    expect(arrived).toEqual({ slow: inOrder, quick: inOrder });
    await expect.poll(async () => (await fetch(`${second.url}/health`)).status).toBe(200);
  });

  test('answers a stream that was opened meanwhile', async () => {
    const { goOnline, client } = await register();
    const stream = client.stream('SendStreamingMessage', { message: messageOf('hello') });
    expect(summaryOf((await stream.next()).value)).toBe('task SUBMITTED');

    await goOnline(shout);

    expect((await Array.fromAsync(stream)).map(summaryOf)).toEqual([
      'WORKING',
      'HELLO',
      'COMPLETED',
    ]);
  });

  test('gets a repeated message once, and a canceled one never', async () => {
    const { goOnline, client, groupId, name } = await register();
    const stranger = a2a((await gateway.createKey({ user_group_id: groupId })).caller, name);
    const members = { messageId: 'the-same' };
    const canceled = await client.send('canceled');
    await client.result('CancelTask', { id: canceled.id });
    const repeats = await Promise.all([1, 2, 3].map(() => client.send('once', members)));
    const theirs = await stranger.send('theirs', members);

    const onMessage = vi.fn(shout);
    await goOnline(onMessage);
    await expect.poll(() => client.stateOf(repeats[0].id)).toBe('TASK_STATE_COMPLETED');
    await expect.poll(() => stranger.stateOf(theirs.id)).toBe('TASK_STATE_COMPLETED');
    const late = await client.send('once', members);

    expect(new Set([...repeats, late].map(({ id }) => id)).size).toBe(1);
    expect(answerOf(late)).toBe('ONCE');
    expect(onMessage.mock.calls.map(([{ text }]) => text).sort()).toEqual(['once', 'theirs']);
  });

  test('fails what waits, and ends its streams, if it is deleted', async () => {
    const { client, agent } = await register();
    const stream = client.stream('SendStreamingMessage', { message: messageOf('hello') });
    await stream.next();

    await gateway.admin.data('DELETE', `/api/v1/agents/${agent.id}`);

    const events = await Array.fromAsync(stream);
    expect(events.map(summaryOf)).toEqual(['FAILED']);
    expect(JSON.stringify(events)).toContain('The agent was deleted');
  });

  test('has a mailbox of limited depth', async () => {
    const { caller, client, name } = await register({ mailbox_depth: 3 });

    const replies = await Promise.all(Array.from({ length: 5 }, () => caller.say(name)));

    const refused = replies.filter(({ status }) => status === 503);
    expect(refused).toHaveLength(2);
    expect(refused[0].body.error.message).toBe("The agent's mailbox is full, with 3 messages");
    expect(refused[0].headers.has('retry-after')).toBe(true);
    expect((await client.result('ListTasks', {})).totalSize).toBe(3);
  });

  test('never gets a message that has expired, whose task fails with the reason', async () => {
    const { goOnline, client } = await register({ mailbox_age_seconds: 3600 });
    const { id } = await client.send('stale');
    await gateway.sql(
      `update message_router.letters set expires_at = expires_at - interval '1 hour' where task_id = $1`,
      [id],
    );

    await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_FAILED');
    const onMessage = vi.fn(shout);
    await goOnline(onMessage);

    expect(reasonOf(await client.result('GetTask', { id }))).toMatch(/expired in the mailbox/);
    await expect
      .poll(() => gateway.admin.data('GET', '/api/v1/audit/records?type=message.abandoned'))
      .toContainEqual(
        expect.objectContaining({ details: expect.objectContaining({ task_id: id }) }),
      );
    expect(onMessage).not.toHaveBeenCalled();
  });

  test('has a message expire only once it is posted, or its sender has clearly gone', async () => {
    const { client } = await register();
    const [posting, abandoned] = [await client.send('one'), await client.send('two')];
    const expireUnposted = ({ id }, age) =>
      gateway.sql(
        `update message_router.letters set sequence = null, expires_at = now() - $2::interval
         where task_id = $1`,
        [id, age],
      );

    await expireUnposted(posting, '0');
    await expireUnposted(abandoned, '1 hour');

    await expect.poll(() => client.stateOf(abandoned.id)).toBe('TASK_STATE_FAILED');
    expect(await client.stateOf(posting.id)).toBe('TASK_STATE_SUBMITTED');
  });

  test('has an expired message audited once, though two replicas find it', async () => {
    const { client } = await register();
    const [first, later] = [await client.send('first'), await client.send('later')];
    const expire = ({ id }) =>
      gateway.sql('update message_router.letters set expires_at = now() where task_id = $1', [id]);
    const recordsOf = async ({ id }) => {
      const all = await gateway.admin.data('GET', '/api/v1/audit/records?type=message.abandoned');
      return all.filter(({ details }) => details.task_id === id);
    };
    const waiting = () =>
      gateway.sql(`select from pg_stat_activity where wait_event_type = 'Lock'`);
    const holder = new pg.Client(gateway.stack.plan.databaseUrl);
    await holder.connect();
    onTestFinished(() => holder.end());

    await holder.query('begin');
    await holder.query('select from message_router.tasks where id = $1 for update', [first.id]);
    await expire(first);
    await expect.poll(async () => (await waiting()).length).toBeGreaterThanOrEqual(2);
    await holder.query('commit');

    await expect.poll(() => recordsOf(first)).not.toEqual([]);
    // A later round, by when a second record would have come.
    await expire(later);
    await expect.poll(() => recordsOf(later)).not.toEqual([]);
    expect(await recordsOf(first)).toHaveLength(1);
  });
});

describe('a message is delivered at least once', () => {
  test('to a standby, if the agent drops its socket in mid-turn', async () => {
    const { dialIn, client } = await register();
    const first = await dialIn();
    const { id } = await client.send('hello', { contextId: 'c' }, DO_NOT_WAIT);
    await client.send('next', { contextId: 'c' }, DO_NOT_WAIT);
    const delivered = await first.nextOfType('message');
    const standby = await dialIn();

    first.drop();
    const { deliveryId, request } = await standby.nextOfType('message');
    const reply = { messageId: 'r', role: 'ROLE_AGENT', parts: [{ text: 'done' }] };
    standby.send({ type: 'event', payload: { deliveryId, event: { message: reply } } });
    standby.send({ type: 'done', payload: { deliveryId } });

    expect(request).toEqual(delivered.request);
    expect((await standby.nextOfType('message')).request.message.parts).toEqual([{ text: 'next' }]);
    expect((await client.result('GetTask', { id })).status).toMatchObject({
      state: 'TASK_STATE_COMPLETED',
      message: reply,
    });
  });

  test('and handled once by the SDK, which reconnects when its replica is killed', async () => {
    const router = await gateway.addRouter();
    onTestFinished(() => gateway.stack.supervisor.stop(router.name));
    const { goOnline, name, key } = await register();
    const gate = Promise.withResolvers();
    const onMessage = vi.fn(async (turn) => {
      turn.write('before');
      await gate.promise;
      return ', after';
    });
    await goOnline(onMessage, { url: router.url, onError: vi.fn() });

    // The caller is on that replica too, so its stream must resume.
    const sdk = new WaypostClient({ url: router.url, key });
    let last;
    let isKilled = false;
    for await (last of sdk.stream(name, 'go')) {
      if (isKilled || !JSON.stringify(last).includes('"before"')) continue;
      isKilled = true;
      gateway.signal(router.name, 'SIGKILL');
      gate.resolve();
    }

    expect(summaryOf(last)).toBe('COMPLETED');
    expect(answerOf(await sdk.getTask(name, last.statusUpdate.taskId))).toBe('before, after');
    expect(onMessage).toHaveBeenCalledOnce();
  });
});

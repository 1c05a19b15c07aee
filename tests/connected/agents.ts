// Agents that dial in: their turns, and who may be one.
import { connectAgent, GatewayError } from '@waypost/sdk';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

import { DO_NOT_WAIT, summaryOf } from '../support/a2a.ts';
import { answerOf, reasonOf, registerConnected, shout } from '../support/connected-agent.ts';
import { sdkClient, sendRequest } from '../support/sdk-client.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let second;
beforeAll(async () => {
  second = await secondRouter();
});

const register = (fields) => registerConnected(gateway, second, fields);

describe('an agent that is online', () => {
  test.each(['JSONRPC', 'HTTP+JSON', 'GRPC'])(
    'answers the official client over %s, from another replica',
    async (binding) => {
      const { goOnline, name, key } = await register();
      await goOnline(shout);
      const client = await sdkClient(`${gateway.url}/agents/${name}/`, key, { binding });

      const task = await client.sendMessage(sendRequest([{ text: 'hello' }]));

      expect(task.artifacts[0].parts[0].content.value).toBe('HELLO');
    },
  );

  test('streams as it writes', async () => {
    const { goOnline, sdk, name } = await register();
    const gate = Promise.withResolvers();
    await goOnline(async (turn) => {
      turn.write('first');
      await gate.promise;
      return 'second';
    });

    const seen = [];
    for await (const event of sdk.stream(name, 'go')) {
      seen.push(summaryOf(event));
      if (JSON.stringify(event).includes('"first"')) gate.resolve();
    }

    expect(seen.slice(-2)).toEqual(['second', 'COMPLETED']);
  });

  test('asks a question, and gets the answer with the history', async () => {
    const { goOnline, sdk, name } = await register();
    await goOnline(({ task, ask }) =>
      task.history.length === 1
        ? ask('Which?')
        : task.history.map(({ parts }) => parts[0].text).join(' '),
    );

    const { task: asked } = await sdk.send(name, 'Tea');
    const { task } = await sdk.send(name, 'Green', { taskId: asked.id });

    expect([asked.status.state, reasonOf(asked)]).toEqual(['TASK_STATE_INPUT_REQUIRED', 'Which?']);
    expect([task.id, answerOf(task)]).toEqual([asked.id, 'Tea Which? Green']);
    expect(await Array.fromAsync(sdk.listTasks(name))).toMatchObject([{ id: asked.id }]);
  });

  test('takes a message that is larger than NATS does', async () => {
    const { goOnline, sdk, name } = await register();
    await goOnline(({ text }) => String(text.length));

    expect(answerOf((await sdk.send(name, 'x'.repeat(3_000_000))).task)).toBe('3000000');
  });

  test("fails the task if it throws, and keeps the exception's text to itself", async () => {
    const { goOnline, sdk, name } = await register();
    const onError = vi.fn();
    await goOnline(() => Promise.reject(new Error('password=hunter2')), { onError });

    const { task } = await sdk.send(name, 'hello');

    expect([task.status.state, reasonOf(task)]).toEqual(['TASK_STATE_FAILED', 'The agent failed']);
    expect(onError).toHaveBeenCalledWith(new Error('password=hunter2'));
  });

  test('is told when its task is canceled', async () => {
    const { goOnline, sdk, name } = await register();
    const started = Promise.withResolvers();
    await goOnline(({ signal }) => new Promise(() => started.resolve(signal)));
    const { task } = await sdk.send(name, 'hello', DO_NOT_WAIT);
    const signal = await started.promise;

    expect((await sdk.cancelTask(name, task.id)).status.state).toBe('TASK_STATE_CANCELED');

    await expect.poll(() => signal.aborted).toBe(true);
  });

  test('fails the task if it is silent for its timeout', async () => {
    const { dialIn, client } = await register({ timeout_seconds: 1 });
    await dialIn();

    const { id } = await client.send('hello', {}, DO_NOT_WAIT);

    await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_FAILED');
    expect(reasonOf(await client.result('GetTask', { id }))).toBe('The agent was silent for 1 s');
  });

  test('gets no more messages at once than its cap', async () => {
    const { goOnline, client } = await register({ max_concurrency: 2 });
    const tasks = await Promise.all(Array.from({ length: 8 }, () => client.send('hello')));
    let [running, most] = [0, 0];

    await goOnline(async () => {
      most = Math.max(most, ++running);
      await expect.poll(() => most).toBeGreaterThan(1);
      await client.result('ListTasks', {});
      running--;
    });

    for (const { id } of tasks)
      await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_COMPLETED');
    expect(most).toBe(2);
  });

  test('takes new messages, under its new cap, while a turn from before the change goes on', async () => {
    const { goOnline, client, agent } = await register({ max_concurrency: 1 });
    const started = Promise.withResolvers();
    await goOnline(({ text }) => (text === 'long' ? new Promise(started.resolve) : 'done'));
    await client.send('long', {}, DO_NOT_WAIT);
    await started.promise;

    await gateway.admin.data('PUT', `/api/v1/agents/${agent.id}`, { max_concurrency: 2 });
    const { id } = await client.send('short', {}, DO_NOT_WAIT);

    await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_COMPLETED');
  });

  test('is waited for by a send as soon as it has been told that it is listening', async () => {
    const { own, sdk, name, agent } = await register();
    await gateway.sql(`
      create function message_router.dawdle() returns trigger language plpgsql
        as 'begin perform pg_sleep(1); return new; end';
      create trigger dawdle before insert on message_router.couriers for each row
        when (new.agent_id = ${agent.id}) execute function message_router.dawdle()`);

    const connection = await connectAgent({ url: second.url, key: own.key, onMessage: shout });
    onTestFinished(() => connection.close());

    expect(answerOf((await sdk.send(name, 'hello')).task)).toBe('HELLO');
  });

  test('is healthy, until it leaves', async () => {
    const { goOnline, health } = await register();
    const connection = await goOnline(shout);
    await expect.poll(health).toBe('healthy');

    await connection.close();

    await expect.poll(health).toBe('unhealthy');
  });
});

describe('only a key that is bound to the agent may be it', () => {
  const connectWith = (key) => connectAgent({ url: gateway.url, key, onMessage: shout });

  test('not a wrong key, one that may call it, or an admin', async () => {
    const { key } = await register();
    const adminToken = gateway.admin.headers.authorization.slice('Bearer '.length);

    await expect(connectWith('uag_wrong')).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
    for (const credential of [key, adminToken]) {
      await expect(connectWith(credential)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    }
    await expect
      .poll(() => gateway.admin.data('GET', '/api/v1/audit/records?type=request.refused&limit=3'))
      .toMatchObject(Array(3).fill({ details: { route: '/ws' } }));
  });

  test('and it cannot write to a task of another agent', async () => {
    const [mine, theirs] = [await register(), await register()];
    const { id: victim } = await theirs.client.send('hello');
    const socket = await mine.dialIn();
    const { id } = await mine.client.send('hello', {}, DO_NOT_WAIT);
    const { deliveryId } = await socket.nextOfType('message');

    const statusUpdate = { taskId: victim, status: { state: 'TASK_STATE_REJECTED' } };
    socket.send({ type: 'event', payload: { deliveryId, event: { statusUpdate } } });

    await expect.poll(() => mine.client.stateOf(id)).toBe('TASK_STATE_REJECTED');
    expect(await theirs.client.stateOf(victim)).toBe('TASK_STATE_SUBMITTED');
  });

  test('and loses its socket when it is revoked', async () => {
    const { goOnline, own } = await register();
    const connection = await goOnline(shout, { onError: vi.fn() });

    await gateway.admin.data('POST', `/api/v1/api-keys/${own.keyId}/revoke`);

    await expect(connection.closed).rejects.toEqual(
      new GatewayError('UNAUTHORIZED', 'Invalid API key'),
    );
  });
});

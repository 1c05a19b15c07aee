// Stored tasks: how they are listed, and what they survive.
import { startMockAgent, startSdkAgent } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

import { DO_NOT_WAIT, messageOf } from '../support/a2a.ts';
import { startScriptedAgent } from '../support/scripted-agent.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';
import { twoCallers } from '../support/two-callers.ts';

let agent, second;
beforeAll(async () => {
  agent = await startSdkAgent();
  second = await secondRouter();
});
afterAll(() => agent?.stop());

describe('a list', () => {
  test('is paged newest first, and filtered', async () => {
    const { alice } = await twoCallers(gateway, agent);
    const ids = [];
    for (const text of ['a', 'b', 'c', 'd']) ids.unshift((await alice.send(text)).id);
    const statusTimestampAfter = new Date().toISOString();
    const asked = await alice.send('ask');

    const first = await alice.result('ListTasks', { pageSize: 3 });
    const last = await alice.result('ListTasks', { pageSize: 3, pageToken: first.nextPageToken });

    expect([...first.tasks, ...last.tasks].map(({ id }) => id)).toEqual([asked.id, ...ids]);
    expect(last).toMatchObject({ nextPageToken: '', pageSize: 3, totalSize: 5 });
    expect(last.tasks[0]).not.toHaveProperty('artifacts');
    for (const filter of [
      { status: 'TASK_STATE_INPUT_REQUIRED' },
      { contextId: asked.contextId },
    ]) {
      expect(await alice.result('ListTasks', filter)).toMatchObject({
        totalSize: 1,
        tasks: [{ id: asked.id }],
      });
    }
    const recent = await alice.result('ListTasks', { statusTimestampAfter, historyLength: 0 });
    expect(recent.tasks[0].id).toBe(asked.id);
    expect(recent.tasks.map(({ id }) => id)).not.toContain(ids.at(-1));
    expect(recent.tasks[0]).not.toHaveProperty('history');
  });

  test.each([
    [{ pageSize: 101 }, 'pageSize must be at most 100'],
    [{ pageToken: 'made-up' }, 'pageToken is not one that this gateway gave out'],
    [{ status: 'DONE' }, 'status must be a task state, such as TASK_STATE_WORKING'],
    [{ contextId: 'a\0' }, 'contextId must be text without NUL'],
  ])('refuses %j', async (params, message) => {
    const { alice } = await twoCallers(gateway, agent);

    expect((await alice.rpc('ListTasks', params)).error).toMatchObject({ code: -32602, message });
  });
});

describe('the task routes of the management API', () => {
  test('list, get and cancel, in snake_case', async () => {
    const { alice, caller, tasksPath } = await twoCallers(gateway, agent);
    const done = await alice.send('hello');
    const { id, contextId } = await alice.send('wait', {}, DO_NOT_WAIT);

    const completed = await caller.data('GET', `${tasksPath}?status=TASK_STATE_COMPLETED`);
    const running = await caller.data('GET', `${tasksPath}/${id}?history_length=0`);
    const canceled = await caller.data('POST', `${tasksPath}/${id}/cancel`);

    expect(completed).toMatchObject({
      tasks: [
        { id: done.id, artifacts: [{ artifact_id: 'mirror' }], history: [{ role: 'ROLE_USER' }] },
      ],
      next_page_token: '',
      page_size: 50,
      total_size: 1,
    });
    expect(running).toEqual({ id, context_id: contextId, status: { state: 'TASK_STATE_WORKING' } });
    expect(canceled).toMatchObject({ id, status: { state: 'TASK_STATE_CANCELLED' } });
    expect(await caller.data('GET', `${tasksPath}?status=TASK_STATE_CANCELLED`)).toMatchObject({
      total_size: 1,
    });
    expect((await caller.send('GET', `${tasksPath}?page_size=0`)).body.error).toBe(
      'page_size must be at least 1',
    );
  });
});

describe('a stored task', () => {
  test('is served, digit for digit, when its agent is gone', async () => {
    const artifacts =
      '[{"artifactId":"a","parts":[{"data":{"n":12345678901234567890,"z":"\\u0000"}}]}]';
    const task = `{"id":"t","status":{"state":"TASK_STATE_COMPLETED"},"artifacts":${artifacts},"unknown":1.0}`;
    const mock = await startMockAgent({
      answer: (response) => response.end(`{"jsonrpc":"2.0","id":1,"result":{"task":${task}}}`),
    });
    const { alice, caller, agent: registered } = await twoCallers(gateway, mock);
    await alice.send('hello');

    await mock.stop();

    expect(
      (await caller.at(second.url).send('GET', `/agents/${registered.name}/tasks/t`)).text,
    ).toBe(task);
  });

  test('takes no message once it has ended, nor one for another context', async () => {
    const { alice } = await twoCallers(gateway, agent);
    const [ended, open] = [await alice.send('hello'), await alice.send('ask')];
    const errorFor = async (members) =>
      (await alice.rpc('SendMessage', { message: messageOf('more', members) })).error.code;

    expect(await errorFor({ taskId: ended.id })).toBe(-32004);
    expect(await errorFor({ taskId: open.id, contextId: 'another' })).toBe(-32602);
    expect((await alice.rpc('SubscribeToTask', { id: ended.id })).error.code).toBe(-32004);
  });

  test.each([
    ['subscribing', { streaming: true }, 'SubscribeToTask'],
    ['polling', { streaming: false }, 'GetTask'],
  ])('that nobody watches is kept up to date by %s', async (_name, capabilities, method) => {
    const scripted = await startScriptedAgent({ capabilities });
    const { alice } = await twoCallers(gateway, scripted);
    await alice.send('hello', {}, DO_NOT_WAIT);
    await expect.poll(scripted.methods).toContain(method);

    scripted.complete();

    await expect.poll(() => alice.storedState('t1')).toBe('TASK_STATE_COMPLETED');
  });

  test('fails, with the reason, if its agent forgets it', async () => {
    const scripted = await startScriptedAgent({ capabilities: { streaming: false } });
    const { alice, agent: registered } = await twoCallers(gateway, scripted);
    await alice.send('hello');

    await gateway.admin.data('PUT', `/api/v1/agents/${registered.id}`, { url: agent.url });

    await expect.poll(() => alice.storedState('t1')).toBe('TASK_STATE_FAILED');
    const { status } = await alice.result('GetTask', { id: 't1' });
    expect(status.message.parts).toEqual([{ text: 'The agent no longer knows this task' }]);
  });

  test('is stored afterwards, if Postgres is down when the agent answers', async () => {
    const { alice } = await twoCallers(gateway, agent);
    await alice.send('warm');

    // A router that has not heard from NATS for a moment asks `auth`, which needs Postgres.
    const send = () => vi.waitFor(() => alice.send('hello'), { timeout: 30_000 });
    const { id } = await gateway.without('postgres', send);

    await expect.poll(() => alice.storedState(id)).toBe('TASK_STATE_COMPLETED');
  });
});

// Last, because this replica deletes every other test's tasks too.
test('a task is deleted, with its events, after the retention time', async () => {
  const { alice } = await twoCallers(gateway, agent);
  const [old, recent] = [await alice.send('old'), await alice.send('recent')];
  await gateway.sql(
    `update message_router.tasks set status_at = now() - interval '61 minutes' where id = $1`,
    [old.id],
  );

  await gateway.addRouter({ WAYPOST_TASK_RETENTION_SECONDS: '3600' });

  await expect
    .poll(() => alice.result('ListTasks', {}))
    .toMatchObject({ tasks: [{ id: recent.id }] });
  expect(
    await gateway.sql('select from message_router.task_events where task_id = $1', [old.id]),
  ).toEqual([]);
});

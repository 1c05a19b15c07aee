// Push notifications, which the gateway sends itself.
import type { ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';

import { serveOnLoopback } from '@waypost/testkit';
import { expect, onTestFinished, test } from 'vitest';

import { a2a, DO_NOT_WAIT, messageOf, summaryOf } from '../support/a2a.ts';
import { filesContaining } from '../support/scratch.ts';
import { startScriptedAgent } from '../support/scripted-agent.ts';
import { gateway } from '../support/shared-gateway.ts';

async function setUp(card) {
  const receiver = { status: 200, headers: {}, received: [], attemptTimes: [] };
  const server = await serveOnLoopback(async (request, response) => {
    // A router that is killed may leave half of a request.
    const body = await json(request).catch(() => undefined);
    if (!body) return;
    receiver.attemptTimes.push(Date.now());
    if (receiver.status === 200) receiver.received.push({ body, headers: request.headers });
    response.writeHead(receiver.status, receiver.headers).end();
  });
  onTestFinished(() => server.stop());

  const scripted = await startScriptedAgent(card);
  const { caller, agent } = await gateway.expose({ url: scripted.url });
  const client = a2a(caller, agent.name);
  const url = `${server.url}/hook`;
  return {
    receiver,
    scripted,
    client,
    url,
    agent,
    summaries: () => receiver.received.map(({ body }) => summaryOf(body)),
    async start(config = { url }) {
      await client.send('go', {}, { ...DO_NOT_WAIT, taskPushNotificationConfig: config });
      await expect.poll(scripted.openStreams).toBe(1);
    },
  };
}

test('every event is posted in order, with secrets that the agent and the disk never see', async () => {
  const { receiver, scripted, url, start, summaries } = await setUp();
  const [token, credentials] = [crypto.randomUUID(), crypto.randomUUID()];
  await start({ url, token, authentication: { scheme: 'Bearer', credentials } });

  scripted.write('one');
  scripted.write('two');
  scripted.complete();

  await expect.poll(summaries).toEqual(['task WORKING', 'one', 'two', 'COMPLETED']);
  expect(receiver.received[0].headers).toMatchObject({
    'content-type': 'application/a2a+json',
    authorization: `Bearer ${credentials}`,
    'x-a2a-notification-token': token,
    'waypost-event-id': '1',
  });
  await gateway.sql('checkpoint');
  for (const secret of [token, credentials, url]) {
    expect(JSON.stringify([scripted.calls, gateway.logs])).not.toContain(secret);
    expect(filesContaining(gateway.dataDir, secret)).toEqual([]);
  }
});

test('a 0.3 receiver gets the whole task each time', async () => {
  const { receiver, scripted, client, url } = await setUp();
  await client.send('go', {}, DO_NOT_WAIT);
  await expect.poll(scripted.openStreams).toBe(1);
  await client.result('tasks/pushNotificationConfig/set', {
    taskId: 't1',
    pushNotificationConfig: { url },
  });

  scripted.write('one');
  scripted.complete();

  const artifacts = [{ parts: [{ kind: 'text', text: 'one' }] }];
  await expect
    .poll(() => receiver.received.map(({ body }) => body))
    .toMatchObject([
      { kind: 'task', id: 't1', status: { state: 'working' }, artifacts },
      { kind: 'task', id: 't1', status: { state: 'completed' }, artifacts },
    ]);
});

test('a failed delivery is tried again, later each time, even after the router is killed', async () => {
  const { receiver, scripted, start, summaries, client, agent } = await setUp();
  const nextAttempt = async () => {
    const query = `select attempts, extract(epoch from due_at - now())::float as seconds from message_router.push_configs where agent_id = $1`;
    return (await gateway.sql(query, [agent.id]))[0];
  };
  receiver.status = 503;
  await start();
  scripted.complete();
  await expect.poll(() => client.storedState('t1')).toBe('TASK_STATE_COMPLETED');

  // Between two attempts: each one so far is counted, and the next is due within its pause.
  await expect
    .poll(nextAttempt)
    .toSatisfy(
      ({ attempts, seconds }) =>
        attempts >= 3 &&
        attempts === receiver.attemptTimes.length &&
        seconds <= 2 ** (attempts - 1),
    );
  const [first, second, third] = receiver.attemptTimes;
  expect(second - first).toBeGreaterThan(750);
  expect(third - second).toBeGreaterThan(1500);
  gateway.signal('message-router', 'SIGKILL');
  await gateway.without('message-router', async () => (receiver.status = 200));

  await expect.poll(summaries).toEqual(['task WORKING', 'COMPLETED']);
});

test('a receiver that never answers is given up on, and that is audited', async () => {
  const { receiver, start, client, agent } = await setUp();
  // A redirect is not followed, so it is a failure like any other.
  Object.assign(receiver, { status: 307, headers: { location: '/elsewhere' } });
  await start();

  const abandoned = async () => {
    await gateway.sql('update message_router.push_configs set attempts = 149 where agent_id = $1', [
      agent.id,
    ]);
    return gateway.admin.data('GET', '/api/v1/audit/records?type=push.abandoned');
  };

  await expect
    .poll(abandoned)
    .toMatchObject([{ details: { task_id: 't1', error: 'The receiver answered HTTP 307' } }]);
  expect(
    (await client.result('ListTaskPushNotificationConfigs', { taskId: 't1' })).configs,
  ).toEqual([]);
});

test('the last failure of a configuration does not end the one that has replaced it', async () => {
  const { scripted, client, url, start, summaries, agent } = await setUp();
  const held = Promise.withResolvers<ServerResponse>();
  await using slow = await serveOnLoopback((_request, response) => held.resolve(response));
  await start({ id: 'mine', url });
  await expect.poll(summaries).toEqual(['task WORKING']);
  const replace = (url) =>
    client.result('CreateTaskPushNotificationConfig', { taskId: 't1', id: 'mine', url });
  await replace(slow.url);
  await gateway.sql('update message_router.push_configs set attempts = 149 where agent_id = $1', [
    agent.id,
  ]);
  scripted.write('one');
  const lastAttempt = await held.promise;

  await replace(url);
  lastAttempt.writeHead(503).end();
  scripted.complete();

  await expect.poll(summaries).toContain('COMPLETED');
  const { configs } = await client.result('ListTaskPushNotificationConfigs', { taskId: 't1' });
  expect(configs).toMatchObject([{ id: 'mine', url }]);
});

test('a deleted configuration gets nothing more, while another goes on', async () => {
  const { receiver, scripted, client, url, start, agent } = await setUp();
  await start({ id: 'first', url, token: 'first' });
  await client.result('CreateTaskPushNotificationConfig', { taskId: 't1', url, token: 'second' });
  await expect.poll(() => receiver.received).toHaveLength(1);
  // A round of sending that began before the deletion could still find the later events.
  const due = 'select from message_router.push_configs where agent_id = $1 and due_at is not null';
  await expect.poll(() => gateway.sql(due, [agent.id])).toEqual([]);

  await client.result('DeleteTaskPushNotificationConfig', { taskId: 't1', id: 'first' });
  scripted.write('one');
  scripted.complete();

  const tokens = () => receiver.received.map(({ headers }) => headers['x-a2a-notification-token']);
  await expect.poll(tokens).toEqual(['first', 'second', 'second']);
});

test('a private address is refused unless it is allow-listed, and the agent is not called', async () => {
  const strict = await gateway.addRouter({ WAYPOST_OUTBOUND_ALLOW: '' });
  onTestFinished(() => gateway.stack.supervisor.stop(strict.name));
  const { scripted, client, url } = await setUp();
  const params = {
    message: messageOf('go'),
    configuration: { taskPushNotificationConfig: { url } },
  };

  const { error } = await client.at(strict.url).rpc('SendMessage', params);

  expect(error).toMatchObject({
    code: -32602,
    message: expect.stringContaining('a private address'),
  });
  expect(scripted.calls).toEqual([]);
});

test.each([
  [{ url: 'ftp://127.0.0.1/' }, 'url must be an http or https URL'],
  [{ token: 'a\r\nX-Injected: 1' }, 'token must be printable ASCII'],
  [
    { authentication: { scheme: 'Bearer x' } },
    'authentication.scheme must be the name of an HTTP scheme',
  ],
])('the configuration %j is refused', async (fields, message) => {
  const { client, url } = await setUp();
  await client.send('go');

  const { error } = await client.rpc('CreateTaskPushNotificationConfig', {
    taskId: 't1',
    url,
    ...fields,
  });

  expect(error).toMatchObject({ code: -32602, message });
});

test('an agent whose card rules push out is taken at its word', async () => {
  const { client, url } = await setUp({ capabilities: { pushNotifications: false } });
  const params = {
    message: messageOf('go'),
    configuration: { taskPushNotificationConfig: { url } },
  };

  expect((await client.rpc('SendMessage', params)).error.code).toBe(-32003);
  expect(
    (await client.rpc('CreateTaskPushNotificationConfig', { taskId: 't1', url })).error.code,
  ).toBe(-32003);
});

// Agents that are down, slow or overloaded.
import { Api, Gateway, startMockAgent, startSdkAgent } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { a2a, messageOf } from './support/a2a.ts';
import { exposeEcho, grant } from './support/parties.ts';
import { startStream } from './support/streams.ts';

let gateway;
beforeAll(async () => {
  gateway = await Gateway.start({
    WAYPOST_HEALTH_CHECK_SECONDS: '1',
    WAYPOST_BREAKER_SECONDS: '3600',
  });
});
afterAll(() => gateway?.stop());

const OK = '{"jsonrpc":"2.0","id":7,"result":{"message":{"messageId":"m"}}}';

async function exposeMock(answer, fields) {
  const mock = await startMockAgent({ answer });
  onTestFinished(() => mock.stop());
  const { agent, caller } = await gateway.expose({ url: mock.url, ...fields });
  const path = `/api/v1/agents/${agent.id}`;
  return {
    mock,
    agent,
    caller,
    path,
    say: () => caller.say(agent.name),
    read: () => gateway.admin.data('GET', path),
  };
}

async function statusesOf(count, call) {
  const statuses = [];
  while (statuses.length < count) statuses.push((await call()).status);
  return statuses;
}

describe('the circuit breaker', () => {
  test('opens after five failures in a row, and says when to try again', async () => {
    const { mock, say } = await exposeMock((response) => response.writeHead(500).end());

    expect(await statusesOf(7, say)).toEqual([502, 502, 502, 502, 502, 503, 503]);
    const reply = await say();

    expect(reply.body.error.message).toBe('The agent keeps failing, so calls to it are paused');
    expect(Number(reply.headers.get('retry-after'))).toBeGreaterThan(3000);
    expect(mock.calls).toHaveLength(5);
  });

  test("stays closed when a caller's header cannot be sent over gRPC", async () => {
    const server = await startSdkAgent({ binding: 'GRPC' });
    onTestFinished(() => server.stop());
    const { agent, caller, key } = await gateway.expose({ url: server.url });
    const careless = caller.with({ 'x-api-key': key, authorization: 'Bearer pässword' });
    const invoke = () =>
      careless.send('POST', `/api/v1/agents/${agent.id}/invoke`, {
        message: { parts: [{ text: 'hello' }] },
      });

    expect(await statusesOf(6, invoke)).toEqual([400, 400, 400, 400, 400, 400]);

    expect((await invoke()).body.error).toBe(
      'The authorization header must be printable ASCII for an agent that speaks gRPC',
    );
    expect((await caller.say(agent.name)).status).toBe(200);
  });

  test("stays closed when a caller's message cannot be put into the agent's protocol", async () => {
    const party = await exposeEcho(gateway, 'ROAR');
    const { caller, groupId } = await gateway.createKey();
    await grant(gateway, { groupId }, party);
    const invoke = () =>
      caller.send('POST', `/api/v1/agents/${party.agent.id}/invoke`, {
        message: { parts: [{ data: { action: 'one', tool: 'another' } }] },
      });

    expect(await statusesOf(6, invoke)).toEqual([400, 400, 400, 400, 400, 400]);
    expect((await caller.say(party.agent.name)).status).toBe(200);
  });

  test('lets trial calls through after its time', async () => {
    const router = await gateway.addRouter({ WAYPOST_BREAKER_SECONDS: '1' });
    onTestFinished(() => gateway.stack.supervisor.stop(router.name));
    let isBroken = true;
    const { agent, caller } = await exposeMock((response) => response.end(isBroken ? 'oops' : OK));
    const say = () => caller.at(router.url).say(agent.name);
    await expect.poll(async () => (await say()).status).toBe(503);

    isBroken = false;

    await expect.poll(async () => (await say()).status).toBe(200);
  });

  test.each([
    [
      'an A2A error',
      (response) => response.end('{"jsonrpc":"2.0","id":7,"error":{"code":-32603}}'),
    ],
    ['a request that is too large for the agent', (response) => response.writeHead(413).end()],
  ])('cannot be opened by a caller, with %s', async (_name, answer) => {
    const { mock, say } = await exposeMock(answer);

    await statusesOf(8, say);

    expect(mock.calls).toHaveLength(8);
  });

  test('closes when a health check finds the agent back', async () => {
    const { mock, say, read, agent } = await exposeMock();
    await mock.stop();
    await expect.poll(read).toMatchObject({ health: 'unhealthy' });
    expect((await statusesOf(6, say)).at(-1)).toBe(503);

    await using _back = await startMockAgent({ port: Number(new URL(mock.url).port) });

    await expect.poll(async () => (await say()).status).toBe(200);
    expect(await read()).toMatchObject({ health: 'healthy', last_seen_at: expect.any(String) });
    const changes = async () => {
      const records = await gateway.admin.data(
        'GET',
        '/api/v1/audit/records?type=agent.health_changed',
      );
      return records
        .filter((each) => each.target_name === agent.name)
        .map(({ details }) => details.health);
    };
    await expect.poll(changes).toEqual(['healthy', 'unhealthy']);
  });
});

test("an agent's cap on calls in progress counts open streams, and frees their places", async () => {
  const held = [];
  const { agent, caller, say } = await exposeMock(
    (response, { body }) =>
      body.includes('Streaming') ? (startStream(response), held.push(response)) : response.end(OK),
    { max_concurrency: 2 },
  );
  const hangUp = new AbortController();
  const open = (signal) =>
    caller.fetch(
      'POST',
      `/agents/${agent.name}`,
      Api.message('hi', 'SendStreamingMessage'),
      signal,
    );
  await Promise.all([open(hangUp.signal), open()]);

  const refused = await say();
  hangUp.abort();

  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
  expect(refused.body.error.message).toBe('The agent has its limit of 2 calls in progress');
  await expect.poll(async () => (await say()).status).toBe(200);
});

test.each(['JSONRPC', 'GRPC'])(
  'an agent on %s has a timeout of its own, and is not called twice',
  async (binding) => {
    await using slow = await startSdkAgent({ binding });
    const { agent, caller } = await gateway.expose({ url: slow.url, timeout_seconds: 1 });
    const { messages } = slow.mirror;

    // On a busy machine, the second can pass before the agent has the call.
    while (messages.length === 0) {
      const reply = await caller.say(agent.name, 'wait');
      expect([reply.status, reply.body.error.message]).toEqual([
        504,
        'The agent did not answer in time',
      ]);
    }

    expect(new Set(messages.map(({ messageId }) => messageId)).size).toBe(messages.length);
  },
);

test('a gRPC agent that is down is unreachable, and its address is not shown', async () => {
  const gone = await startSdkAgent({ binding: 'GRPC' });
  const { agent, caller } = await gateway.expose({ url: gone.url });
  await caller.say(agent.name);

  await gone.stop();

  await expect
    .poll(async () => (await caller.say(agent.name)).body.error.message)
    .toBe('The agent is unreachable: the connection was refused');
});

test("an agent's Retry-After reaches the caller", async () => {
  const { say } = await exposeMock((response) =>
    response.writeHead(429, { 'retry-after': '17' }).end(),
  );

  const reply = await say();

  expect([reply.status, reply.headers.get('retry-after')]).toEqual([503, '17']);
});

test('a heartbeat marks its agent as healthy, and needs a key that is bound to it', async () => {
  const { agent, caller, path, read } = await exposeMock(undefined, { status: 'inactive' });
  const another = await exposeMock();
  const beat = async (agent_id) =>
    (await (await gateway.createKey({ agent_id })).caller.send('POST', `${path}/heartbeat`)).status;

  expect((await caller.send('POST', `${path}/heartbeat`)).status).toBe(403);
  expect((await gateway.admin.send('POST', `${path}/heartbeat`)).status).toBe(403);
  expect(await beat(another.agent.id)).toBe(403);
  expect(await read()).toMatchObject({ health: 'unknown', last_seen_at: null });
  expect(await beat(agent.id)).toBe(200);
  expect(await read()).toMatchObject({ health: 'healthy' });
});

describe('an agent that opts in to queueing', () => {
  async function exposeAway(options) {
    const first = await startSdkAgent(options);
    const port = Number(new URL(first.url).port);
    const { agent, caller } = await gateway.expose({ url: first.url, delivery: 'queued' });
    await first.stop();
    return {
      client: a2a(caller, agent.name),
      async comeBack() {
        const back = await startSdkAgent({ ...options, port });
        onTestFinished(() => back.stop());
        return back.mirror;
      },
    };
  }

  test.each([
    ['streams', { version: '1.0' }],
    ['does not stream', { card: { capabilities: { streaming: false } } }],
    ['speaks 0.3 over REST', { version: '0.3', binding: 'HTTP+JSON' }],
  ])(
    'and %s gets what waited, in order, under the ids that callers were given',
    async (_name, options) => {
      const { client, comeBack } = await exposeAway(options);
      const texts = ['1', '2', '3', '4', '5', '6', '7'];
      const tasks = [];
      for (const text of texts) tasks.push(await client.send(text, { contextId: 'chat' }));
      expect(tasks.map(({ status }) => status.state)).toEqual(
        Array(7).fill('TASK_STATE_SUBMITTED'),
      );

      const mirror = await comeBack();
      // Sent while the mailbox may still be emptying, it must not overtake.
      const late = await client.send('8', { contextId: 'chat' });

      await expect.poll(() => client.storedState(late.id)).toBe('TASK_STATE_COMPLETED');
      expect(mirror.messages.map(({ parts }) => parts[0].text)).toEqual([...texts, '8']);
      const task = await client.result('GetTask', { id: tasks[0].id });
      expect(task).toMatchObject({
        id: tasks[0].id,
        contextId: 'chat',
        artifacts: [{ parts: [{ text: '1' }] }],
      });
      expect(JSON.stringify(task)).not.toContain(mirror.messages[0].taskId);
    },
  );

  test('continues and cancels a task that began in the mailbox', async () => {
    const { client, comeBack } = await exposeAway();
    const [asking, waiting, chatting] = [
      await client.send('ask'),
      await client.send('wait'),
      await client.send('chat'),
    ];
    const mirror = await comeBack();
    await expect.poll(() => client.storedState(asking.id)).toBe('TASK_STATE_INPUT_REQUIRED');
    await expect.poll(() => client.storedState(waiting.id)).toBe('TASK_STATE_WORKING');
    // Until then, what follows could be queued behind them.
    const waitingLetters = 'select from message_router.letters where finished_at is null';
    await expect.poll(() => gateway.sql(waitingLetters)).toEqual([]);

    const answered = await client.send('more', { taskId: asking.id });
    const canceled = await client.result('CancelTask', { id: waiting.id });

    expect(answered).toMatchObject({ id: asking.id, status: { state: 'TASK_STATE_COMPLETED' } });
    expect(mirror.messages.at(-1).taskId).toBe(
      mirror.messages.find(({ parts }) => parts[0].text === 'ask').taskId,
    );
    expect(canceled).toMatchObject({ id: waiting.id, status: { state: 'TASK_STATE_CANCELED' } });
    await expect
      .poll(() => client.result('GetTask', { id: chatting.id }))
      .toMatchObject({
        status: { state: 'TASK_STATE_COMPLETED', message: { parts: [{ text: 'hi' }] } },
      });
  });

  test('is never sent again a message that it may have acted on', async () => {
    const hangUp = (response) => response.destroy();
    const { mock, caller, agent } = await exposeMock(hangUp, { delivery: 'queued' });
    const client = a2a(caller, agent.name);

    const direct = await client.rpc('SendMessage', { message: messageOf('direct') });
    await mock.stop();
    const { id } = await client.send('queued');
    await using back = await startMockAgent({
      answer: hangUp,
      port: Number(new URL(mock.url).port),
    });

    expect(direct.error.message).toMatch(/broke off/);
    await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_FAILED');
    expect([mock.calls.length, back.calls.length]).toEqual([1, 1]);
  });
});

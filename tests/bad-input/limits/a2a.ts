import { Api, startMockAgent } from '@waypost/testkit';
import { CLOSE } from '@waypost/wire/close-codes';
import { afterAll, beforeAll, describe, expect } from 'vitest';

import { messageOf } from '../../support/a2a.ts';
import { reasonOf, registerConnected } from '../../support/connected-agent.ts';
import { exposeMock } from '../../support/exposed-mock.ts';
import { edge, expectEdge, filled, letters, limit, times } from '../../support/limit-cases.ts';
import { untilTestEnds } from '../../support/mcp-hub.ts';
import { rpc } from '../../support/mcp.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { openSocket } from '../../support/sockets.ts';
import { startStream } from '../../support/streams.ts';
import { openWithFrame } from '../stalls.ts';

let mock, agent, caller, key;
beforeAll(async () => {
  mock = await startMockAgent({ answer: answerWithTask });
  ({ agent, caller, key } = await gateway.expose({ url: mock.url }));
});
afterAll(() => mock?.stop());

/** The task asks for more until it is told "done". */
function answerWithTask(response, { body }) {
  const { id, params } = JSON.parse(body);
  const message = params?.message;
  // A push, or the gateway asking after a task.
  if (!message) return void response.writeHead(404).end();
  const state =
    message.parts[0].text === 'done' ? 'TASK_STATE_COMPLETED' : 'TASK_STATE_INPUT_REQUIRED';
  const status = { state, message: { ...messageOf('More?'), role: 'ROLE_AGENT' } };
  const task = {
    id: message.taskId ?? crypto.randomUUID(),
    contextId: message.contextId ?? 'context',
    status,
  };
  response.end(JSON.stringify({ jsonrpc: '2.0', id, result: { task } }));
}

const post = (body) => caller.send('POST', `/agents/${agent.name}`, body);
const send = (members, configuration?) =>
  post(rpc('SendMessage', { message: messageOf('hi', members), configuration }));
const newTask = async (members?) => (await send(members)).body.result.task.id;
const frameTo = ({ name }, text = 'hi') =>
  rpc('SendMessage', { tenant: name, message: messageOf(text) });
const socketOf = (apiKey) => openSocket(gateway.url, { headers: { 'x-api-key': apiKey } });

async function exposeSilentAgent(fields = {}) {
  const silent = untilTestEnds(await startMockAgent({ answer: () => undefined }));
  return { silent, ...(await gateway.expose({ url: silent.url, ...fields })) };
}

describe('a call', () => {
  limit.reached('A request or frame to an agent', async (row) => {
    await expectEdge(row, (size) => post(filled(size, (text) => Api.message(text))));

    const socket = await socketOf(key);
    await socket.next();
    socket.send(filled(row.bound, (text) => frameTo(agent, text)));
    expect(await socket.next()).toHaveProperty('result.task');
    socket.send(letters(row.bound + 1));
    // The gateway may close before all has been sent, and then its code is lost.
    expect([1009, 1006]).toContain((await socket.closed)[0]);
  });

  limit.reached('A reply or event of an agent', async (row) => {
    let size;
    const { post: ask } = await exposeMock(gateway, {
      answer(response, { body }) {
        const { id, method } = JSON.parse(body);
        const reply = JSON.stringify(
          filled(size, (text) => ({
            jsonrpc: '2.0',
            id,
            result: { message: { messageId: 'm', role: 'ROLE_AGENT', parts: [{ text }] } },
          })),
        );
        if (method === 'SendMessage') return response.end(reply);
        startStream(response);
        return response.end(`data: ${reply}\n\n`);
      },
    });
    const answerOf = (method) => (wanted) => {
      size = wanted;
      return ask(Api.message('hi', method));
    };

    await expectEdge(row, answerOf('SendMessage'));
    expect((await answerOf('SendStreamingMessage')(row.bound)).text.length).toBeGreaterThan(
      row.bound,
    );
    expect((await answerOf('SendStreamingMessage')(row.bound + 1)).text).toContain(
      `over ${row.bound} bytes`,
    );
  });

  limit.reached('A frame before `auth`', async ({ bound }) => {
    const auth = JSON.stringify({ type: 'auth', token: key });

    const at = await openWithFrame(gateway.url, '/ws', auth.padEnd(bound));
    const past = await openSocket(gateway.url);
    past.send(auth.padEnd(bound + 1));

    expect(at.answer).toEqual({ type: 'system_event', payload: { event: 'connected' } });
    expect((await past.closed)[0]).toBe(CLOSE.unauthorized);
  });

  limit.reached('Calls in progress on a `/ws` socket', async ({ bound }) => {
    const access = await exposeSilentAgent();
    const socket = await socketOf(access.key);

    times(bound, () => socket.send(frameTo(access.agent)));
    await expect.poll(() => access.silent.calls).toHaveLength(bound);
    socket.send(frameTo(access.agent));

    expect((await socket.closed)[1]).toContain(`at most ${bound} calls`);
  });

  limit.lowered('Calls in progress to an agent, on a replica', async ({ bound, status }) => {
    const access = await exposeSilentAgent({ max_concurrency: 2 });
    const socket = await socketOf(access.key);

    times(2, () => socket.send(frameTo(access.agent)));
    await expect.poll(() => access.silent.calls).toHaveLength(2);

    expect((await access.caller.say(access.agent.name)).status).toBe(status);
    expect(agent.max_concurrency).toBe(bound);
  });

  limit.reached(
    'Parts of a message',
    edge((count) => send({ parts: times(count, () => ({ text: 'hi' })) })),
  );

  limit.reached('An id of a request, message, task or context', async (row) => {
    await expectEdge(row, (length) => post({ ...Api.message('hi'), id: letters(length) }));
    await expectEdge(row, (length) => send({ messageId: letters(length) }));
    await expectEdge(row, (length) => send({ contextId: '漢'.repeat(length) }));
    await expectEdge(row, (length) => post(rpc('ListTasks', { contextId: letters(length) })));
    expect((await send({ taskId: letters(row.bound) })).text).toContain('TASK_NOT_FOUND');
    expect((await send({ taskId: letters(row.bound + 1) })).text).toContain(`at most ${row.bound}`);
  });

  limit.reached('`referenceTaskIds`, `acceptedOutputModes`', async (row) => {
    const id = await newTask();

    await expectEdge(row, (count) => send({ referenceTaskIds: times(count, () => id) }));
    await expectEdge(row, (count) =>
      send({}, { acceptedOutputModes: times(count, () => 'text/plain') }),
    );
  });
});

describe('tasks', () => {
  const list = (params) => post(rpc('ListTasks', params));
  const setSize = (id, bytes) =>
    gateway.sql('update message_router.tasks set bytes = $2 where id = $1', [id, bytes]);

  limit.seeded('Events of a task', async ({ bound }) => {
    const taskId = await newTask();
    const countEvents = async () =>
      (await gateway.sql('select from message_router.task_events where task_id = $1', [taskId]))
        .length;
    async function isStoredAt(bytes, text) {
      await setSize(taskId, bytes);
      const before = await countEvents();
      await send({ taskId, parts: [{ text }] });
      return (await countEvents()) > before;
    }

    expect(await isStoredAt(bound - 1, 'more')).toBe(true);
    expect(await isStoredAt(bound, 'more')).toBe(false);
    expect(await isStoredAt(bound, 'done')).toBe(true);
  });

  limit.reached(
    'Tasks on a page',
    edge((pageSize) => list({ pageSize, contextId: 'none' })),
  );

  limit.seeded('Size of a page of tasks', async ({ bound }) => {
    const contextId = crypto.randomUUID();
    const [one, other] = [await newTask({ contextId }), await newTask({ contextId })];
    await setSize(one, bound / 2);
    async function pageWith(bytes) {
      await setSize(other, bytes);
      const { tasks, nextPageToken } = (await list({ contextId })).body.result;
      return [tasks.length, nextPageToken !== ''];
    }

    expect(await pageWith(bound / 2)).toEqual([2, false]);
    expect(await pageWith(bound / 2 + 1)).toEqual([1, true]);
  });

  limit.reached(
    'A page token',
    edge((length) => {
      const token = Buffer.from('["2020-01-01T00:00:00Z","a"]').toString('base64url');
      return list({ pageToken: token.padEnd(length, '=') });
    }),
  );
});

describe('push', () => {
  const configure = (taskId, members = {}) =>
    post(rpc('CreateTaskPushNotificationConfig', { taskId, url: `${mock.url}/`, ...members }));
  const withConfig = async (members) => configure(await newTask(), members);

  limit.reached('Push configurations of a task', async ({ bound }) => {
    const taskId = await newTask();

    const replies = await Promise.all(times(bound + 2, () => configure(taskId)));

    expect(replies.filter(({ body }) => body.result)).toHaveLength(bound);
    expect(replies.filter(({ text }) => text.includes(`at most ${bound} push`))).toHaveLength(2);
  });

  limit.reached(
    'A push URL',
    edge((length) => withConfig({ url: `${mock.url}/`.padEnd(length, 'x') })),
  );

  limit.reached('A push `token` or `credentials`', async (row) => {
    await expectEdge(row, (length) => withConfig({ token: letters(length) }));
    await expectEdge(row, (length) =>
      withConfig({ authentication: { scheme: 'Bearer', credentials: letters(length) } }),
    );
  });

  limit.reached(
    'A push `scheme`',
    edge(
      (length) => withConfig({ authentication: { scheme: letters(length), credentials: 'a' } }),
      'scheme',
    ),
  );
});

describe('a mailbox', () => {
  const register = (fields?) => registerConnected(gateway, gateway, fields);
  const failureOf = async (client, id) => {
    await expect.poll(() => client.stateOf(id)).toBe('TASK_STATE_FAILED');
    return reasonOf(await client.result('GetTask', { id }));
  };

  limit.lowered('Unfinished messages in a mailbox', async (row) => {
    const { caller: sender, name } = await register({ mailbox_depth: 2 });
    await sender.say(name);

    await expectEdge({ ...row, bound: 2 }, () => sender.say(name));
    expect(agent.mailbox_depth).toBe(row.bound);
  });

  limit.seeded('Deliveries of a message from a mailbox', async ({ bound }) => {
    const { client, dialIn } = await register();
    const [past, at] = [await client.send('past'), await client.send('at')];
    const setDelivered = ({ id }, count) =>
      gateway.sql('update message_router.letters set attempts = $2 where task_id = $1', [
        id,
        count,
      ]);
    await setDelivered(past, bound);
    await setDelivered(at, bound - 1);

    const socket = await dialIn();

    expect((await socket.nextOfType('message')).task.id).toBe(at.id);
    expect(await failureOf(client, past.id)).toContain(`in ${bound} deliveries`);
  });

  limit.reached('The reason for which a connected agent failed', async ({ bound }) => {
    const { client, dialIn } = await register();
    const { id } = await client.send('hi');
    const socket = await dialIn();
    const { deliveryId } = await socket.nextOfType('message');

    socket.send({ type: 'failed', payload: { deliveryId, reason: letters(bound + 1) } });

    expect(await failureOf(client, id)).toBe(letters(bound));
  });
});

// The official Python SDK on either side of the gateway, with itself and with the JavaScript SDK.
import { generateKeyPairSync } from 'node:crypto';
import { json } from 'node:stream/consumers';

import { Part, TaskPushNotificationConfig, TaskState } from '@a2a-js/sdk';
import {
  ContentTypeNotSupportedError,
  TaskNotCancelableError,
  TaskNotFoundError,
} from '@a2a-js/sdk/errors';
import { MIRROR_EXTENSION, serveOnLoopback, startSdkAgent } from '@waypost/testkit';
import { DIALECTS } from '@waypost/wire/a2a/dialects';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { sdkClient, sendRequest } from '../support/sdk-client.ts';
import { gateway } from '../support/shared-gateway.ts';
import { INSTALL_TIMEOUT_MS, installPythonPackages, ruff } from './python/environment.ts';
import { startPythonAgents, startPythonClient } from './python/peers.ts';

const TRANSPORTS = { JSONRPC: 'JsonRpc', 'HTTP+JSON': 'Rest', GRPC: 'Grpc' };
const COMPLETED = { state: 'TASK_STATE_COMPLETED' };
const METADATA = { trace_me: { state: 'as is' } };
const BYTES = 'AAEC/w==';

let receiver, python, agents, jwks;
/** The notifications that have arrived, by their token. */
const notifications = new Map();

beforeAll(installPythonPackages, INSTALL_TIMEOUT_MS);
beforeAll(async () => {
  python = startPythonClient();
  agents = await startPythonAgents(DIALECTS);
  jwks = await (await fetch(`${gateway.url}/.well-known/jwks.json`)).json();
  receiver = await serveOnLoopback(async (request, response) => {
    const { authorization, 'x-a2a-notification-token': token } = request.headers;
    notifications.set(token, { authorization, body: await json(request) });
    response.end();
  });
});
afterAll(() => Promise.all([python, agents, receiver].map((each) => each?.stop())));

const addressOf = ({ agent }) => `${gateway.url}/agents/${agent.name}/`;

/** 0.3's protobuf has no place for a file's name or a part's metadata. */
const isLegacyProto = ({ version, binding }) => version === '0.3' && binding !== 'JSONRPC';

function partsFor(...dialects) {
  const named = dialects.some(isLegacyProto) ? {} : { filename: 'a.pdf', metadata: { p: 1 } };
  return [
    { text: 'olá 🌍' },
    { data: { snake_case: 1.5, camelCase: [true, null], message: { role: 'x' } } },
    { url: 'https://files.example/a.pdf', mediaType: 'application/pdf', ...named },
  ];
}

/**
 * Where 0.3's protobuf wants a file's bytes, the Python SDK writes and expects their base64 text.
 * The gateway cannot tell that from a file of text, so the peer sees one layer more or less.
 */
const onTheWire = (raw, pythonDialect) => (isLegacyProto(pythonDialect) ? btoa(raw) : raw);
const file = (raw) => ({ raw, mediaType: 'application/octet-stream' });

function request(parts, { message: members, ...fields } = {}) {
  const message = { messageId: crypto.randomUUID(), role: 'ROLE_USER', parts, ...members };
  return { message, ...fields };
}

async function startJavaScriptAgent(dialect) {
  const { url, mirror, stop } = await startSdkAgent(dialect);
  const lastRequest = () => ({ message: mirror.messages.at(-1) });
  return { url, stop, lastRequest, proceed: () => mirror.proceed() };
}

test.each(['check', 'format --check'])('the Python code passes ruff %s', async (command) => {
  expect(await ruff(...command.split(' '))).toBeUndefined();
});

const AGENTS = ['Python', 'JavaScript'].flatMap((sdk) =>
  DIALECTS.map((dialect) => ({ sdk, dialect, ...dialect })),
);

describe.each(AGENTS)('a $sdk agent of $version over $binding', ({ sdk, dialect: ofAgent }) => {
  const isPython = sdk === 'Python';
  let agent, access;
  beforeAll(async () => {
    agent = isPython ? agents.speaking(ofAgent) : await startJavaScriptAgent(ofAgent);
    access = await gateway.expose({ url: agent.url });
  });
  afterAll(() => agent.stop?.());

  describe.each(DIALECTS)('and a Python client of $version over $binding', (ofClient) => {
    let client;
    beforeAll(async () => {
      client = await python.connect(addressOf(access), access.key, ofClient);
      const prefix = ofClient.version === '0.3' ? 'Compat' : '';
      expect(client.transport).toBe(`${prefix}${TRANSPORTS[ofClient.binding]}Transport`);
    });
    const sendParts = (parts, fields, headers) =>
      client.call('send_message', request(parts, fields), headers);
    const send = async (text, fields) => (await sendParts([{ text }], fields)).task;

    test('exchange text, data, links, metadata and extensions', async () => {
      const parts = partsFor(ofAgent, ofClient);
      const message = { metadata: METADATA, extensions: [MIRROR_EXTENSION] };

      const { task } = await sendParts(parts, { message });

      expect(task.status).toMatchObject(COMPLETED);
      expect(task.artifacts).toEqual([{ artifactId: 'mirror', parts, metadata: METADATA }]);
      expect((await agent.lastRequest()).message).toMatchObject({ ...message, parts });
      expect((await sendParts([{ text: 'chat' }])).message.parts).toEqual([{ text: 'hi' }]);
    });

    test("exchange a file's bytes", async () => {
      const agentDecodes = isPython && isLegacyProto(ofAgent);
      const sent = agentDecodes && !isLegacyProto(ofClient) ? btoa(BYTES) : BYTES;
      const seen = agentDecodes ? BYTES : onTheWire(BYTES, ofClient);

      const { task } = await sendParts([file(sent)]);

      expect((await agent.lastRequest()).message.parts).toEqual([file(seen)]);
      expect(task.artifacts[0].parts).toEqual([file(sent)]);
    });

    test('stream each event as it happens, to the sender and to a subscriber', async () => {
      const stream = client.stream('send_message', request([{ text: 'wait' }]));
      // The agent sends nothing more until both have had their first event.
      const { id } = (await stream.next()).value.task;
      const subscription = client.stream('subscribe', { id });
      const snapshot = (await subscription.next()).value;
      await agent.proceed();

      expect(snapshot.task).toMatchObject({ id, status: { state: 'TASK_STATE_WORKING' } });
      for (const events of [stream, subscription]) {
        expect(await Array.fromAsync(events)).toMatchObject([
          { artifactUpdate: { taskId: id, artifact: { parts: [{ text: 'wait' }] } } },
          { statusUpdate: { taskId: id, status: COMPLETED } },
        ]);
      }
    });

    test('continue, get and cancel tasks', async () => {
      const { id, contextId, status } = await send('ask');
      const answered = await send('more', { message: { taskId: id, contextId } });
      const running = await send('wait', { configuration: { returnImmediately: true } });
      const historyOf = async (fields) =>
        (await client.call('get_task', { id, ...fields })).history.map(({ parts }) => parts[0]);

      expect(status.state).toBe('TASK_STATE_INPUT_REQUIRED');
      expect(answered).toMatchObject({ id, contextId, status: COMPLETED });
      expect(await historyOf({})).toEqual([{ text: 'ask' }, { text: 'more' }]);
      expect(await historyOf({ historyLength: 1 })).toEqual([{ text: 'more' }]);
      expect(await client.call('cancel_task', { id: running.id })).toMatchObject({
        id: running.id,
        status: { state: 'TASK_STATE_CANCELED' },
      });
    });

    test('raise typed errors', async () => {
      const { id } = await send('done');

      await expect(client.call('get_task', { id: 'no-such-task' })).rejects.toMatchObject({
        name: 'TaskNotFoundError',
      });
      await expect(client.call('cancel_task', { id })).rejects.toMatchObject({
        name: 'TaskNotCancelableError',
      });
      await expect(client.stream('subscribe', { id }).next()).rejects.toMatchObject({
        name: 'UnsupportedOperationError',
      });
    });

    test('keep push configurations, and notify', async () => {
      const { id: taskId } = await send('ask');
      const key = { taskId, id: 'c1' };
      const authentication = { scheme: 'Bearer', credentials: 'secret' };
      const config = { ...key, url: receiver.url, token: crypto.randomUUID(), authentication };
      const list = () => client.call('list_task_push_notification_configs', { taskId });
      const completion =
        ofClient.version === '1.0'
          ? { statusUpdate: { taskId, status: COMPLETED } }
          : { id: taskId, status: { state: 'completed' } };

      expect(await client.call('create_task_push_notification_config', config)).toEqual(config);
      expect(await client.call('get_task_push_notification_config', key)).toEqual(config);
      expect(await list()).toEqual({ configs: [config] });
      await send('more', { message: { taskId } });
      await expect
        .poll(() => notifications.get(config.token))
        .toMatchObject({ authorization: 'Bearer secret', body: completion });
      await client.call('delete_task_push_notification_config', key);
      expect(await list()).toEqual({});
    });

    test('get the extended card, rewritten', async () => {
      const card = await client.call('get_extended_agent_card');

      expect(card.skills.map(({ id }) => id)).toEqual(['mirror', 'for-members']);
      expect(card.supportedInterfaces[0].url).toBe(addressOf(access));
      expect(card.securitySchemes.apiKey.apiKeySecurityScheme.name).toBe('X-API-Key');
      if (ofClient.version === '1.0') expect(await python.verifyCard(card, jwks)).toBe('verified');
    });

    // The method is new in 1.0.
    if (ofClient.version === '1.0') {
      test('list tasks', async () => {
        const { id, contextId } = await send('listed');

        const page = await client.call('list_tasks', { contextId, includeArtifacts: true });

        expect(page).toMatchObject({
          totalSize: 1,
          tasks: [{ id, artifacts: [{ artifactId: 'mirror' }] }],
        });
      });
    }

    // Only the Python agent can refuse, and keeps more of a request than its message.
    if (isPython) {
      test("pass on the agent's own error, with its words", async () => {
        await expect(send('refuse')).rejects.toMatchObject({
          name: 'ContentTypeNotSupportedError',
          message: 'The mirror refuses',
        });
      });

      test("pass on a request's metadata, and the extensions that it asks for", async () => {
        const headers = { 'A2A-Extensions': MIRROR_EXTENSION };

        await sendParts([{ text: 'hello' }], { metadata: METADATA }, headers);

        expect(await agent.lastRequest()).toMatchObject({
          metadata: METADATA,
          extensions: [MIRROR_EXTENSION],
        });
      });
    }
  });
});

describe.each(DIALECTS)('a Python agent of $version over $binding', (ofAgent) => {
  let agent, access;
  beforeAll(async () => {
    agent = agents.speaking(ofAgent);
    access = await gateway.expose({ url: agent.url });
  });

  describe.each(DIALECTS)('and a JavaScript client of $version over $binding', (ofClient) => {
    let client;
    beforeAll(async () => {
      client = await sdkClient(addressOf(access), access.key, ofClient);
      expect([client.protocolVersion, client.transport.protocolName]).toEqual(
        Object.values(ofClient),
      );
    });
    const send = (text, fields) => client.sendMessage(sendRequest([{ text }], fields));

    test('exchange text, data, files, metadata and extensions', async () => {
      const common = partsFor(ofAgent, ofClient);
      const parts = [...common, file(onTheWire(BYTES, ofAgent))];
      const message = { metadata: METADATA, extensions: [MIRROR_EXTENSION] };

      const task = await client.sendMessage(sendRequest(parts, { message }));

      expect(task.artifacts[0].parts.map(Part.toJSON)).toEqual(parts);
      expect(task.artifacts[0].metadata).toEqual(METADATA);
      expect((await agent.lastRequest()).message).toMatchObject({
        ...message,
        parts: [...common, file(BYTES)],
      });
    });

    test('stream each event as it happens, to the sender and to a subscriber', async () => {
      const stream = client.sendMessageStream(sendRequest([{ text: 'wait' }]));
      const { id } = (await stream.next()).value.payload.value;
      const subscription = client.resubscribeTask({ id });
      const { payload: snapshot } = (await subscription.next()).value;
      await agent.proceed();

      expect(snapshot).toMatchObject({ $case: 'task', value: { id } });
      for (const events of [stream, subscription]) {
        expect((await Array.fromAsync(events)).map(({ payload }) => payload)).toMatchObject([
          { $case: 'artifactUpdate', value: { taskId: id } },
          { $case: 'statusUpdate', value: { status: { state: TaskState.TASK_STATE_COMPLETED } } },
        ]);
      }
    });

    test('continue, get and cancel tasks, and raise typed errors', async () => {
      const { id } = await send('ask');
      const answered = await send('more', { message: { taskId: id } });
      const running = await send('wait', { configuration: { returnImmediately: true } });
      const canceled = await client.cancelTask({ id: running.id });

      expect(answered).toMatchObject({ id, status: { state: TaskState.TASK_STATE_COMPLETED } });
      expect(canceled.status.state).toBe(TaskState.TASK_STATE_CANCELED);
      expect((await client.getTask({ id })).history).toHaveLength(2);
      await expect(send('refuse')).rejects.toBeInstanceOf(ContentTypeNotSupportedError);
      await expect(client.cancelTask({ id })).rejects.toBeInstanceOf(TaskNotCancelableError);
      await expect(client.getTask({ id: 'no-such-task' })).rejects.toBeInstanceOf(
        TaskNotFoundError,
      );
    });

    test('keep push configurations', async () => {
      const { id: taskId } = await send('ask');
      const key = { taskId, id: 'c1' };
      const config = TaskPushNotificationConfig.fromJSON({ ...key, url: receiver.url, token: 't' });
      const list = () =>
        client.listTaskPushNotificationConfig({ taskId, pageSize: 0, pageToken: '' });

      expect(await client.createTaskPushNotificationConfig(config)).toEqual(config);
      expect(await client.getTaskPushNotificationConfig(key)).toEqual(config);
      expect((await list()).configs).toEqual([config]);
      await client.deleteTaskPushNotificationConfig(key);
      expect((await list()).configs).toEqual([]);
    });

    // The method is new in 1.0.
    if (ofClient.version === '1.0') {
      test('list tasks', async () => {
        const { id, contextId } = await send('listed');

        const page = await client.listTasks({ contextId, status: 0, pageToken: '' });

        expect(page).toMatchObject({ totalSize: 1, tasks: [{ id }] });
      });
    }
  });
});

describe('signatures', () => {
  const cardAt = async (address, headers) =>
    (await fetch(new URL('.well-known/agent-card.json', address), { headers })).json();

  // The SDK asks for these two. It rewrites a card of 0.3 as 1.0 first, which voids any signature.
  test.each([
    ['1.0', { 'A2A-Version': '1.0' }],
    ['no version', {}],
  ])('the Python SDK verifies the card served for %s, unless altered', async (_name, headers) => {
    const access = await gateway.expose({ url: agents.speaking(DIALECTS[0]).url });
    const card = await cardAt(addressOf(access), headers);
    const redirected = JSON.parse(JSON.stringify(card).replaceAll(gateway.url, receiver.url));

    expect(await python.verifyCard(card, jwks)).toBe('verified');
    await expect(python.verifyCard(redirected, jwks)).rejects.toMatchObject({
      name: 'InvalidSignaturesError',
    });
  });

  test.each(DIALECTS)(
    'the gateway accepts a card of $version over $binding that the Python SDK signed',
    async (dialect) => {
      const { url } = agents.speaking(dialect);

      const { agent, caller } = await gateway.expose({ url, card_key: agents.cardKey });

      expect((await caller.say(agent.name)).body.result.task.status).toMatchObject(COMPLETED);
    },
  );

  test('the gateway refuses that card if it is altered, or another key is pinned', async () => {
    const card = await cardAt(agents.speaking(DIALECTS[0]).url);
    const { publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const otherKey = publicKey.export({ type: 'spki', format: 'pem' });

    await expect(
      gateway.expose({ agent_card: { ...card, version: '9' }, card_key: agents.cardKey }),
    ).rejects.toThrow('no valid signature');
    await expect(gateway.expose({ agent_card: card, card_key: otherKey })).rejects.toThrow(
      'no valid signature',
    );
  });
});

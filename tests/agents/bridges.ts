// A caller in any protocol reaches an agent in any protocol, or a tool.
import { createPublicKey } from 'node:crypto';

import { startMcpFixtureServer, startMcpServer, startSdkAgent } from '@waypost/testkit';
import { judgeSignature } from '@waypost/wire/aral/signature';
import { aliasOf, keyInDid } from '@waypost/wire/identity/did';
import { isMessageSignedBy, readRoarMessage } from '@waypost/wire/roar/message';
import { beforeAll, describe, expect, test } from 'vitest';

import { startScriptedServer, untilTestEnds } from '../support/mcp-hub.ts';
import { exposeEcho, grant, Party } from '../support/parties.ts';
import { delegate } from '../support/roar-hub.ts';
import { gateway } from '../support/shared-gateway.ts';
import { SPEAKERS } from '../support/speakers.ts';

let gatewayDid;
beforeAll(async () => {
  gatewayDid = (await gateway.anonymous.send('GET', '/roar/health')).body.did;
  const rules = [{ name: 'codename', patterns: ['bluebird'], action: 'block' }];
  await gateway.admin.data('POST', '/api/v1/policies', { name: 'no-codename', rules });
});

const policy_names = ['no-codename'];

/** `seen` gives the conversation of each message that has reached it. */
const TARGETS = {
  async A2A() {
    const server = untilTestEnds(await startSdkAgent({ version: '1.0' }));
    const { agent } = await gateway.expose({ url: server.url, policy_names });
    return { agent, server, seen: () => server.mirror.messages.map(({ contextId }) => contextId) };
  },
  'ARAL-A': () => echo('ARAL-A', ({ header }) => header.contextId),
  'ARAL-B': () => echo('ARAL-B', ({ header }) => header.contextId),
  ROAR: () => echo('ROAR', ({ context }) => context.session_id),
  async 'an MCP tool'() {
    const server = untilTestEnds(await startMcpServer('sessions'));
    const { proxy } = await gateway.exposeProxy({ type: 'mcp', target: server.url, policy_names });
    return { proxy, seen: () => server.probe.seen };
  },
};

async function echo(binding, contextIn) {
  const party = await exposeEcho(gateway, binding, { policy_names });
  return Object.assign(party, {
    seen: () => party.server.messages.map(({ body }) => contextIn(body)),
  });
}

/** One agent, which has both a key of the gateway's and a key to sign with. */
async function newCaller() {
  const party = await new Party().join(gateway);
  const { key, keyId, caller } = await gateway.createKey({ user_group_id: party.groupId });
  return { gateway, party, key, keyId, api: caller, groupId: party.groupId };
}

function allow(caller, target, fields = {}) {
  if (!target.proxy) return grant(gateway, caller, target, fields);
  const path = `/api/v1/user-groups/${caller.groupId}/proxy-access`;
  return gateway.admin.data('POST', path, { proxy_config_id: target.proxy.id, ...fields });
}

const PAIRS = Object.keys(SPEAKERS).flatMap((from) => Object.keys(TARGETS).map((to) => [from, to]));

describe.each(PAIRS)('%s to %s', (from, to) => {
  async function meet(fields?) {
    const [caller, target] = await Promise.all([newCaller(), TARGETS[to]()]);
    await allow(caller, target, fields);
    const speak = SPEAKERS[from](caller);
    return { caller, target, ask: (...said) => speak(target, ...said) };
  }

  test('gets answers and errors, keeps its conversation, and is audited', async () => {
    const { caller, target, ask } = await meet();

    const first = await ask('olá 🌍');
    const context = first.context ?? 'chosen-by-the-caller';
    const later = [await ask('two', context), await ask('three', context)];
    const failed = await ask('fail');

    expect([first, ...later]).toMatchObject(
      ['olá 🌍', 'two', 'three'].map((text) => ({ isError: false, text })),
    );
    expect(failed.isError).toBe(true);
    if (to.startsWith('ARAL') || to === 'ROAR') expect(failed.text).toContain('It failed');
    if (!target.proxy) {
      expect(target.seen().slice(0, 3)).toEqual([first.context, context, context]);
      expect(target.seen()[3]).not.toBe(context);
    }
    const who = ['A2A', 'MCP'].includes(from)
      ? `apikey:${caller.keyId}`
      : `agent:${caller.party.agent.id}`;
    const logged = async () =>
      target.proxy
        ? (await gateway.callsThrough(target.proxy.id)).filter(({ tool }) => tool)
        : gateway.callsTo(target.agent.id);
    await expect.poll(logged).toMatchObject(Array(4).fill({ user_id: who }));
  });

  test('is held to grants, policies and rate limits', async () => {
    // Opening a session with a tool's server counts too, and /mcp also opens its stream.
    const opening = to === 'an MCP tool' ? (from === 'MCP' ? 2 : 1) : 0;
    const { target, ask } = await meet({ rate_limit: 1 + opening });
    const stranger = SPEAKERS[from](await newCaller());

    const refusals = [await stranger(target, 'hello'), await ask('bluebird')];
    const admitted = await ask('hello');
    refusals.push(await ask('hello'));

    expect(admitted).toMatchObject({ isError: false });
    expect(refusals).toMatchObject(
      [/access|404/, /policy/i, /rate limit/i].map((words) => ({
        isError: true,
        text: expect.stringMatching(words),
      })),
    );
    expect(target.seen()).toHaveLength(1);
  });
});

describe('within a protocol, the bytes pass unchanged both ways', () => {
  test('ROAR', async () => {
    const [{ party }, target] = await Promise.all([newCaller(), TARGETS.ROAR()]);
    await allow(party, target);
    const payload = { whole: JSON.rawJSON('3.0'), large: JSON.rawJSON('12345678901234567890') };
    const text = JSON.stringify({ ...party.roar(target.address, payload), unknown: 1 }, null, 3);

    const reply = await gateway.anonymous.send('POST', '/roar/message', text);

    const [received] = target.server.messages;
    expect(received).toMatchObject({ url: '/roar/message', text, sent: reply.text });
    expect(isMessageSignedBy(createPublicKey(party.key), readRoarMessage(received.text))).toBe(
      true,
    );
  });

  test.each([
    ['ARAL-A', '/'],
    ['ARAL-B', '/messages'],
  ])('%s', async (form, url) => {
    const [{ party }, target] = await Promise.all([newCaller(), TARGETS[form]()]);
    await allow(party, target);
    const envelope = party.aral(target.address, { whole: JSON.rawJSON('3.0') }, { form });
    const text = JSON.stringify(party.sign(envelope), null, 3);

    const reply = await gateway.anonymous.send('POST', '/aral/messages', text);

    const headers = { 'x-waypost-sender': party.address };
    expect(target.server.messages).toMatchObject([{ url, text, sent: reply.text, headers }]);
  });
});

describe('across protocols, the gateway signs and names the sender', () => {
  test('to a ROAR agent', async () => {
    const [caller, target] = await Promise.all([newCaller(), TARGETS.ROAR()]);
    await allow(caller, target);

    await SPEAKERS['ARAL-A'](caller)(target, 'hello');
    await SPEAKERS.A2A(caller)(target, 'hello');

    const messages = target.server.messages.map(({ text }) => readRoarMessage(text));
    expect(messages).toMatchObject(
      [caller.party.address, `apikey:${caller.keyId}`].map((on_behalf_of) => ({
        from: { did: gatewayDid },
        to: { did: target.address },
        context: { on_behalf_of },
      })),
    );
    expect(messages.map((one) => isMessageSignedBy(keyInDid(gatewayDid), one))).toEqual([
      true,
      true,
    ]);
  });

  test('to an ARAL agent, and back to a ROAR caller', async () => {
    const [{ party }, target] = await Promise.all([newCaller(), TARGETS['ARAL-B']()]);
    await allow(party, target);
    const message = party.roar(aliasOf(target.agent.name), { tool: 'add', arguments: { a: 1 } });

    const reply = await gateway.anonymous.send('POST', '/roar/message', message);

    const [{ body }] = target.server.messages;
    expect(body).toMatchObject({
      header: { sender: gatewayDid, recipient: target.address, onBehalfOf: party.address },
      body: { type: 'request', action: 'add', parameters: { a: 1 } },
    });
    expect(judgeSignature(body, keyInDid(gatewayDid))).toBe('envelope');
    expect(reply.body).toMatchObject({
      from: { did: gatewayDid },
      payload: { a: 1 },
      context: { in_reply_to: message.id, on_behalf_of: message.to.did },
    });
    expect(isMessageSignedBy(keyInDid(gatewayDid), readRoarMessage(reply.text))).toBe(true);
  });

  test('to an A2A agent, where no caller can write that name itself', async () => {
    const [caller, target] = await Promise.all([newCaller(), TARGETS.A2A()]);
    await allow(caller, target);
    const metadata = { 'waypost/sender': 'did:key:another' };
    const message = { messageId: 'm', role: 'ROLE_USER', parts: [{ text: 'hi' }], metadata };

    await SPEAKERS.ROAR(caller)(target, 'hello');
    const forged = await caller.api.send('POST', `/agents/${target.agent.name}/message:send`, {
      message,
    });

    expect(forged.status).toBe(400);
    expect(target.server.mirror.messages).toMatchObject([
      { metadata: { 'waypost/sender': caller.party.address, skill: 'echo' } },
    ]);
  });
});

describe("an A2A agent's task", () => {
  async function inRoar() {
    const [{ party }, target] = await Promise.all([newCaller(), TARGETS.A2A()]);
    await allow(party, target);
    return async (intent, payload, context = {}) => {
      const message = party.roar(aliasOf(target.agent.name), payload, { intent, context });
      return (await gateway.anonymous.send('POST', '/roar/message', message)).body;
    };
  }

  test('asks a ROAR caller for more, which continues it', async () => {
    const say = await inRoar();

    const question = await say('delegate', { content: 'ask' });
    const { task_id, session_id } = question.context;
    const answer = await say('respond', { content: 'blue' }, { task_id, session_id });

    expect(question).toMatchObject({ intent: 'ask', context: { task_state: 'input-required' } });
    expect(answer).toMatchObject({
      intent: 'respond',
      payload: { content: 'blue' },
      context: { task_id, task_state: 'completed' },
    });
  });

  test('is read and canceled with the forms that ROAR has for that', async () => {
    const say = await inRoar();
    const { task_id } = (await say('delegate', { content: 'ask' })).context;

    const status = await say('ask', { task_id, query: 'status' });
    const canceled = await say('notify', { event: 'task.cancel', task_id });

    expect(status.context).toMatchObject({ task_id, task_state: 'input-required' });
    expect(canceled).toMatchObject({
      payload: { error: 'task_canceled' },
      context: { task_state: 'canceled' },
    });
  });

  test('is read and continued by an ARAL caller, and hidden from another', async () => {
    const [{ party }, other, target] = await Promise.all([newCaller(), newCaller(), TARGETS.A2A()]);
    await Promise.all([allow(party, target), allow(other, target)]);
    const say = async (from, action, payload, header = {}) => {
      const envelope = from.sign(from.aral(target.agent.name, payload, { action, header }));
      return gateway.anonymous.send('POST', '/aral/messages', envelope);
    };

    const { taskId } = (await say(party, 'message', { content: 'ask' })).body.header;
    const status = await say(party, 'task.status', {}, { taskId });
    const others = await say(other.party, 'task.status', {}, { taskId });
    const answer = await say(party, 'message', { content: 'blue' }, { taskId });

    expect(status.body.header.taskState).toBe('input-required');
    expect(others.status).toBe(404);
    expect(answer.body).toMatchObject({
      header: { taskId, taskState: 'completed' },
      body: { result: { content: 'blue' } },
    });
  });
});

test("ROAR's forms for MCP list tools, read resources and get prompts", async () => {
  const server = untilTestEnds(await startMcpFixtureServer());
  const { proxy } = await gateway.exposeProxy({ type: 'mcp', target: server.url });
  const { party } = await newCaller();
  await allow(party, { proxy }, { denied_tools: ['test_image_content'] });
  const say = async (intent, payload) => {
    const message = party.roar(aliasOf(`proxy:${proxy.id}`), payload, { intent });
    return (await gateway.anonymous.send('POST', '/roar/message', message)).body;
  };

  const { tools } = (await say('discover', { type: 'tools' })).payload;
  const resource = await say('execute', { resource: 'test://static-text' });
  const prompt = await say('ask', { prompt: 'test_simple_prompt' });
  const denied = await say('execute', { tool: 'test_image_content', arguments: {} });

  expect(tools.map(({ name }) => name)).toContain('test_simple_text');
  expect(tools.map(({ name }) => name)).not.toContain('test_image_content');
  expect(resource.payload.contents).toMatchObject([{ uri: 'test://static-text' }]);
  expect(prompt.payload.messages).toMatchObject([{ role: 'user' }]);
  expect(denied.error).toBe('forbidden');
});

describe('a delegation to call an MCP server', () => {
  async function delegateUses(max_uses, url) {
    const { proxy } = await gateway.exposeProxy({ type: 'mcp', target: url, policy_names });
    const [delegator, helper] = [await new Party().join(gateway), new Party()];
    await allow(delegator, { proxy }, { denied_tools: ['secret'] });
    const context = {
      delegation_token: delegate(delegator, helper, { capabilities: ['*'], max_uses }),
    };
    return async (payload) => {
      const message = helper.roar(aliasOf(`proxy:${proxy.id}`), payload, { context });
      return (await gateway.anonymous.send('POST', '/roar/message', message)).body.error;
    };
  }
  const ECHO = { tool: 'echo', arguments: { text: 'hi' } };

  test.each(['sessions', 'stateless'])('is used only by admitted calls, in %s', async (era) => {
    const server = untilTestEnds(await startMcpServer(era));
    const errorOf = await delegateUses(2, server.url);

    expect(await errorOf({ ...ECHO, tool: 'secret' })).toBe('forbidden');
    expect(await errorOf({ ...ECHO, arguments: { text: 'bluebird' } })).toBe('policy_violation');
    expect(await errorOf({ text: 'It names no tool' })).toBeDefined();
    expect(await errorOf(ECHO)).toBeUndefined();
    expect(await errorOf({ type: 'tools' })).toBeUndefined();
    expect(await errorOf(ECHO)).toBe('delegation_token_exhausted');
    expect(server.probe.seen).toHaveLength(1);
  });

  test('is used once by a call that is sent again in a new session', async () => {
    const server = await startScriptedServer({ 'tools/call': () => ({ content: [] }) });
    const errorOf = await delegateUses(2, server.url);

    expect(await errorOf(ECHO)).toBeUndefined();
    server.forgetSessions();

    expect(await errorOf(ECHO)).toBeUndefined();
    expect(await errorOf(ECHO)).toBe('delegation_token_exhausted');
  });
});

test('policies see all of a ROAR message that is passed on', async () => {
  const [{ party }, target] = await Promise.all([newCaller(), TARGETS.ROAR()]);
  await allow(party, target);
  const message = (payload, options?) => party.roar(target.address, payload, options);

  for (const hiding of [
    message({ action: 'echo', tool: { name: 'bluebird' } }),
    message({}, { context: { note: 'bluebird' } }),
    { ...message({}), unsigned: 'bluebird' },
    { ...message({}), from: { did: party.address, display_name: 'bluebird' } },
  ]) {
    expect((await gateway.anonymous.send('POST', '/roar/message', hiding)).status).toBe(403);
  }
});

test('an ACP message reaches a ROAR agent as a question, and needs a credential', async () => {
  const [caller, target] = await Promise.all([newCaller(), TARGETS.ROAR()]);
  await allow(caller, target);
  const path = `/roar/acp/${target.agent.name}`;
  const message = { role: 'user', content: 'hello', attachments: [{ name: 'a' }], session_id: 's' };

  const reply = await caller.api.send('POST', path, message);
  const anonymous = await gateway.anonymous.send('POST', path, message);

  expect(reply.body).toEqual({ ...message, role: 'assistant' });
  expect(anonymous.status).toBe(401);
  expect(target.server.messages).toMatchObject([
    { body: { intent: 'ask', context: { protocol: 'acp', session_id: 's' } } },
  ]);
});

test("one caller cannot enter another's conversation by using its id", async () => {
  const [one, other, target] = await Promise.all([newCaller(), newCaller(), TARGETS.ROAR()]);
  await Promise.all([allow(one, target), allow(other, target)]);

  await SPEAKERS.ROAR(one)(target, 'hello', 'shared');
  const reply = await SPEAKERS.ROAR(other)(target, 'hello', 'shared');

  expect(reply).toMatchObject({ isError: false, context: 'shared' });
  expect(target.seen()).toEqual(['shared', expect.stringMatching(/^[\da-f-]{36}$/)]);
});

import { createPublicKey, sign } from 'node:crypto';

import { answerAsLlm, startMcpServer, startMockUpstream } from '@waypost/testkit';
import { keyIdOf, personaSignedText } from '@waypost/wire/identity/persona';
import { beforeAll, describe, expect, test } from 'vitest';

import { CHAT, chatRequest, pricedModel } from '../support/llm.ts';
import { untilTestEnds } from '../support/mcp-hub.ts';
import { connectMcp, textOfCall } from '../support/mcp.ts';
import { exposeEcho, grant, Party } from '../support/parties.ts';
import { delegate } from '../support/roar-hub.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let admin, replicas, author;
beforeAll(async () => {
  ({ admin } = gateway);
  replicas = [gateway.anonymous, gateway.anonymous.at((await secondRouter()).url)];
  author = await trustedAuthor();
});

async function trustedAuthor() {
  const party = new Party();
  const { key_id } = await admin.data('POST', '/api/v1/persona-keys', {
    name: 'author',
    public_key: party.hex,
  });
  return Object.assign(party, { key_id });
}

function signed(constraints, { key } = author, fields = {}) {
  const persona = {
    id: gateway.uniqueName('persona'),
    name: 'Zoë',
    version: '1.0.0',
    constraints,
    ...fields,
  };
  const value = sign(null, Buffer.from(personaSignedText(persona)), key).toString('hex');
  return {
    ...persona,
    signature: { algorithm: 'Ed25519', value, key_id: keyIdOf(createPublicKey(key)) },
  };
}

const store = (persona) => admin.send('POST', '/api/v1/personas', { persona });

async function wear(party, constraints, by = author) {
  const { id, version } = await admin.data('POST', '/api/v1/personas', {
    persona: signed(constraints, by),
  });
  await admin.data('PUT', `/api/v1/agents/${party.agent.id}/persona`, { id, version });
  return Object.assign(party, { personaId: id });
}

/** An agent with a persona, and a ROAR agent that it has a grant for. */
async function meet(constraints, by = author) {
  const caller = await wear(await new Party().join(gateway), constraints, by);
  return { caller, target: await another(caller) };
}

async function another(caller, fields?) {
  const target = await exposeEcho(gateway, 'ROAR', fields);
  await grant(gateway, caller, target);
  return target;
}

async function ask(from, to, payload = { action: 'echo' }, { api = replicas[0], context } = {}) {
  const { status, body } = await api.send(
    'POST',
    '/roar/message',
    from.roar(to.address, payload, { context }),
  );
  return status === 200 ? 'ok' : body.error;
}

const keyOf = async ({ agent, groupId }) =>
  gateway.createKey({ user_group_id: groupId, agent_id: agent.id });
const VIOLATION = 'persona_violation';

describe('storing a persona', () => {
  test('needs a signature over all of it, by a key that an admin trusts', async () => {
    const good = signed({ allowed_capabilities: ['search'] });
    const stranger = new Party();
    const byStranger = signed({}, stranger, { public_key: stranger.hex });

    for (const [persona, words] of [
      [{ ...good, constraints: { allowed_capabilities: ['*'] } }, 'does not match'],
      [{ ...good, metadata: {} }, 'does not match'],
      [byStranger, 'not that of a trusted key'],
      [
        { ...byStranger, signature: { ...byStranger.signature, key_id: author.key_id } },
        'does not match',
      ],
      [{ ...good, signature: undefined }, 'persona.signature'],
      [signed({ allowed_domains: ['https://example.com'] }), 'allowed_domains'],
    ]) {
      expect((await store(persona)).body).toMatchObject({
        error_code: 'BAD_REQUEST',
        error: expect.stringContaining(words),
      });
    }
    expect((await store(good)).body.data).toMatchObject({ id: good.id, key_id: author.key_id });
  });

  test('keeps 10.0 apart from 10, when it comes as text', async () => {
    const text = JSON.stringify(signed({ max_cost_per_hour: JSON.rawJSON('10.0') }), null, 2);

    expect((await store(JSON.parse(text))).body.error).toContain('send it as a string');
    expect((await store(text)).body.data.document).toBe(text);
  });

  test('fixes its version for ever', async () => {
    const first = signed({ allowed_capabilities: [] });
    const changed = (version) => signed({}, author, { id: first.id, version });

    const replies = [
      await store(first),
      await store(first),
      await store(changed('1.0.0')),
      await store(changed('1.0.1')),
    ];

    expect(replies.map(({ status }) => status)).toEqual([200, 200, 409, 200]);
  });
});

describe('a persona', () => {
  test('limits capabilities, with denial first, and its violations are audited', async () => {
    const { caller, target } = await meet({
      allowed_capabilities: ['file_*'],
      denied_capabilities: ['file_delete'],
    });

    expect(await ask(caller, target, { action: 'file_read' })).toBe('ok');
    for (const payload of [
      { action: 'file_delete' },
      { tool: 'FILE_DELETE' },
      { action: 'mail' },
      { content: 'names none' },
    ]) {
      expect(await ask(caller, target, payload)).toBe(VIOLATION);
    }

    expect(target.server.messages).toHaveLength(1);
    await expect
      .poll(async () => (await gateway.callsTo(target.agent.id))[1])
      .toMatchObject({
        user_id: `agent:${caller.agent.id}`,
        error_code: 'PERSONA_VIOLATION',
        error: `The persona ${caller.personaId} 1.0.0 does not allow the capability file_delete`,
      });
  });

  test('holds in every protocol, and for a delegate', async () => {
    const { caller, target } = await meet({ denied_capabilities: ['delete_*'] });
    const { caller: api, key } = await keyOf(caller);
    const inA2a = (message) =>
      api.send('POST', `/agents/${target.agent.name}/message:send`, {
        message: { messageId: 'm', role: 'ROLE_USER', ...message },
      });
    const server = untilTestEnds(await startMcpServer('sessions'));
    const { proxy } = await gateway.exposeProxy({ type: 'mcp', target: server.url });
    await admin.data('POST', `/api/v1/user-groups/${caller.groupId}/proxy-access`, {
      proxy_config_id: proxy.id,
    });
    await using client = await connectMcp(proxy.url, key);
    const helper = new Party();
    const context = { delegation_token: delegate(caller, helper, { capabilities: ['*'] }) };

    const refusals = [
      await inA2a({ parts: [{ text: 'go' }], metadata: { skill: 'delete_all' } }),
      await inA2a({ parts: [{ data: { action: 'delete_all' } }], metadata: { skill: 'echo' } }),
      await gateway.anonymous.send(
        'POST',
        '/aral/messages',
        caller.sign(caller.aral(target.address, {}, { action: 'delete_all' })),
      ),
    ];

    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 403]);
    await expect(textOfCall(client, 'delete_all', { text: 'x' })).rejects.toThrow(
      'does not allow the capability delete_all',
    );
    expect(await ask(helper, target, { action: 'delete_all' }, { context })).toBe(VIOLATION);
    expect(await textOfCall(client, 'echo', { text: 'x' })).toBe('x');
    expect(await ask(helper, target, { action: 'echo' }, { context })).toBe('ok');
    expect([server.probe.seen, target.server.messages.length]).toEqual([['echo'], 1]);
  });

  test('limits what may be asked of its own agent', async () => {
    const caller = await new Party().join(gateway);
    const target = await wear(await another(caller), { allowed_capabilities: ['echo'] });

    expect([await ask(caller, target), await ask(caller, target, { action: 'mail' })]).toEqual([
      'ok',
      VIOLATION,
    ]);
  });

  test('limits agents by name or DID, and an empty list allows none', async () => {
    const caller = await new Party().join(gateway);
    const [friend, enemy, stranger] = [
      await another(caller, { name: 'team-a' }),
      await another(caller, { name: 'team-b' }),
      await another(caller),
    ];
    await wear(caller, { allowed_agents: ['team-*'], denied_agents: [enemy.address] });

    expect([
      await ask(caller, friend),
      await ask(caller, enemy),
      await ask(caller, stranger),
    ]).toEqual(['ok', VIOLATION, VIOLATION]);
    await wear(caller, { allowed_agents: [] });
    await expect.poll(() => ask(caller, friend)).toBe(VIOLATION);
    await admin.data('DELETE', `/api/v1/agents/${caller.agent.id}/persona`);
    await expect.poll(() => ask(caller, enemy)).toBe('ok');
  });

  test('limits the domains of addresses in a request, by whole labels', async () => {
    const { caller, target } = await meet({
      allowed_domains: ['example.com'],
      denied_domains: ['secret.example.com'],
    });
    const fetching = (url) =>
      ask(caller, target, { action: 'fetch', params: { pages: [{ url }] } });

    for (const url of ['https://example.com/a', 'https://docs.EXAMPLE.com./'])
      expect(await fetching(url), url).toBe('ok');
    for (const url of [
      'https://evilexample.com',
      'https://example.com.evil.test',
      'https://example.com@evil.test',
      'https://a.secret.example.com',
      ' HTTP:evil.test',
      `https://evil.test/${'x'.repeat(10_000)}`,
    ]) {
      expect(await fetching(url), url.slice(0, 40)).toBe(VIOLATION);
    }
  });

  test.each(['requests_per_minute', 'requests_per_hour'])(
    'holds %s across agents and replicas',
    async (limit) => {
      const { caller, target } = await meet({ rate_limits: { [limit]: 3 } });
      const targets = [target, await another(caller)];

      const outcomes = await Promise.all(
        Array.from({ length: 8 }, (_, index) =>
          ask(caller, targets[index >> 2], undefined, { api: replicas[index % 2] }),
        ),
      );

      expect(outcomes.sort()).toEqual(['ok', 'ok', 'ok', ...Array(5).fill('rate_limited')]);
      await gateway.sql(
        `update message_router.marks set expires_at = now() where kind = 'persona rate'`,
      );
      expect(await ask(caller, target)).toBe('ok');
    },
  );

  test('limits each pair by itself, and a refused call uses up no other limit', async () => {
    const { caller, target } = await meet({
      rate_limits: { requests_per_minute_per_agent: 1, requests_per_minute: 2 },
    });
    const other = await another(caller);

    expect([
      await ask(caller, target),
      await ask(caller, target),
      await ask(caller, other),
    ]).toEqual(['ok', 'rate_limited', 'ok']);
  });

  test('stops calls to LLMs at its hourly cost, and lets no unpriced model escape it', async () => {
    const upstream = untilTestEnds(await startMockUpstream(answerAsLlm));
    const { proxy, groupId } = await gateway.exposeProxy({ type: 'llm', target: upstream.url });
    const caller = await wear(await new Party().join(gateway, { groupId }), {
      max_cost_per_hour: 2,
    });
    const api = (await keyOf(caller)).caller.at(proxy.url);
    // Each answer costs a dollar, and half of that is set aside for it.
    const model = await pricedModel(gateway, { input: 0, output: 2000 });
    const spend = (fields) => api.send('POST', CHAT, chatRequest({ max_tokens: 250, ...fields }));
    const spent = async () =>
      Number(
        (await gateway.sql(`select count from message_router.marks where kind = 'persona cost'`))[0]
          .count,
      ) / 1e9;

    expect((await spend({ model: 'unheard-of' })).status).toBe(402);
    for (const dollars of [1, 2]) {
      expect((await spend({ model })).status).toBe(200);
      await expect.poll(spent).toBe(dollars);
    }
    const refused = await spend({ model });

    expect([refused.status, refused.body.error.message]).toEqual([
      429,
      expect.stringContaining('$2 an hour'),
    ]);
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(3000);
    expect(upstream.requests).toHaveLength(2);
  });

  test('whose key is revoked stops its agent, on every replica', async () => {
    const former = await trustedAuthor();
    const { caller, target } = await meet({}, former);
    const send = () => ask(caller, target, undefined, { api: replicas[1] });
    expect(await send()).toBe('ok');

    await admin.data('DELETE', `/api/v1/persona-keys/${former.key_id}`);

    await expect.poll(send).toBe(VIOLATION);
    expect((await store(signed({}, former))).status).toBe(400);
    expect(
      (await admin.send('POST', '/api/v1/persona-keys', { name: 'again', public_key: former.hex }))
        .status,
    ).toBe(409);
  });
});

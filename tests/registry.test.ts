// Registering agents, finding them, and the card that the gateway serves for each.
import { Gateway, serveOnLoopback, startMockAgent } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const PUBLIC_URL = 'https://gateway.example/gw';
const DENIED_HOST = '127.0.0.2';

let gateway, admin, agent;
beforeAll(async () => {
  gateway = await Gateway.start({
    WAYPOST_PUBLIC_URL: `${PUBLIC_URL}/`,
    WAYPOST_OUTBOUND_DENY: DENIED_HOST,
  });
  admin = gateway.admin;
  agent = await startMockAgent();
});
afterAll(() => Promise.all([gateway?.stop(), agent?.stop()]));

function register(fields) {
  return admin.send('POST', '/api/v1/agents', { name: gateway.uniqueName('agent'), ...fields });
}

function cardFor(url, fields = {}) {
  return { name: 'Card', description: '', supportedInterfaces: [{ url }], ...fields };
}

async function serve(listener, options) {
  const server = await serveOnLoopback(listener, options);
  onTestFinished(() => server.stop());
  return server;
}

describe('registering by URL', () => {
  test.each([
    ['at the origin', '', '/.well-known/agent-card.json'],
    ['with a trailing slash', '/', '/.well-known/agent-card.json'],
    ['under its path', '/team/a', '/team/a/.well-known/agent-card.json'],
    ['at the origin of its RPC address', '/a2a', '/.well-known/agent-card.json'],
    ['under the older name', '', '/.well-known/agent.json'],
    ['at the URL itself', '/cards/a.json', '/cards/a.json'],
  ])('finds a card %s', async (_name, path, cardPath) => {
    const { url } = await serve((request, response) => {
      if (request.url === cardPath) response.end(JSON.stringify(cardFor(agent.url)));
      else response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Welcome</h1>');
    });

    const reply = await register({ url: url + path });

    expect(reply.body.data).toMatchObject({
      status: 'active',
      url: url + path,
      agent_card: { name: 'Card', protocol_version: '1.0' },
    });
  });

  test.each([
    ['has no card', (response) => response.writeHead(404).end(), /agent-card.json gave 404/],
    ['is not JSON', (response) => response.end('hello'), /^agent_card is not valid JSON/],
    ['is too large', (response) => response.end(' '.repeat(262_145)), /over 262144 bytes/],
    ['hangs up', (response) => response.destroy(), /broke off/],
    ['redirects for ever', (response) => response.writeHead(302, { location: '/' }).end(), /302/],
  ])('says so if the address %s', async (_name, answer, error) => {
    const { url } = await serve((_request, response) => answer(response));

    const reply = await register({ url });

    expect(reply.status).toBe(400);
    expect(reply.body.error).toMatch(error);
  });

  test('sends the credential for the card, but not after a redirect to another origin', async () => {
    const seen = [];
    const { url } = await serve((request, response) => {
      seen.push(request.headers.authorization);
      response.writeHead(302, { location: agent.url + request.url }).end();
    });

    const reply = await register({ url, credential: { type: 'bearer', value: 'card-token' } });

    expect(reply.status).toBe(200);
    expect(seen).toEqual(['Bearer card-token']);
    expect(agent.cardRequests.at(-1)).not.toHaveProperty('authorization');
  });

  // The whole of 127.0.0.0/8 is loopback on Linux alone.
  test.runIf(process.platform === 'linux')('never contacts a denied address', async () => {
    const denied = await startMockAgent({ host: DENIED_HOST });
    onTestFinished(() => denied.stop());
    const redirecting = await serve((request, response) => {
      response.writeHead(302, { location: denied.url + request.url }).end();
    });
    const attempts = [
      { url: denied.url },
      { url: redirecting.url },
      { agent_card: cardFor(denied.url) },
    ];

    for (const fields of attempts) {
      expect((await register(fields)).body.error).toMatch(/WAYPOST_OUTBOUND_DENY lists/);
    }
    const router = await gateway.addRouter({ WAYPOST_OUTBOUND_DENY: '127.0.0.1' });
    const { agent: registered, caller } = await gateway.expose({ url: agent.url });
    const call = await caller.at(router.url).say(registered.name);
    await gateway.stack.supervisor.stop(router.name);

    expect(call).toMatchObject({ status: 502, text: expect.stringContaining('does not contact') });
    expect([denied.cardRequests, agent.calls]).toEqual([[], []]);
  });
});

describe('registering by card', () => {
  test('takes a snake_case card in a string, and the agent can be called', async () => {
    const card = {
      protocol_version: '1.0',
      name: 'Echo Agent',
      description: 'Echoes back messages',
      supported_interfaces: [{ url: agent.url, protocol_binding: 'JSONRPC' }],
      capabilities: { streaming: true },
    };

    const { data } = (await register({ agent_card: JSON.stringify(card) })).body;

    expect(data.agent_card).toMatchObject(card);
    expect((await admin.say(data.name)).status).toBe(200);
  });

  test.each([
    [() => ({}), 'Give url or agent_card'],
    [() => ({ url: agent.url, agent_card: '{}' }), 'Give url or agent_card, not both'],
    [() => ({ url: 'file:///etc/passwd' }), 'url must be an http or https URL'],
    [() => ({ url: 'http://a:b@127.0.0.1/' }), 'url must not contain a user name or password'],
    [() => ({ name: 'a/b', url: agent.url }), /^name must be letters, digits/],
    [() => ({ agent_card: { url: agent.url } }), 'agent_card.name is required'],
    [() => ({ agent_card: { name: 'a', url: agent.url } }), 'agent_card.description is required'],
    [() => ({ agent_card: { name: 'a', description: 'b' } }), 'agent_card.url is required'],
    [() => ({ agent_card: cardFor(agent.url, { skills: [{}] }) }), 'agent_card.skills[0].id is'],
  ])('names what is wrong (%#)', async (fields, error) => {
    const reply = await register(fields());

    expect(reply.status).toBe(400);
    expect(reply.body.error).toMatch(error);
  });

  test('refuses a name that differs only by case', async () => {
    await register({ name: 'Taken', url: agent.url });

    expect((await register({ name: 'taken', url: agent.url })).status).toBe(409);
  });
});

describe('an agent', () => {
  test('is called at its new address and name as soon as they change', async () => {
    const moved = await startMockAgent();
    onTestFinished(() => moved.stop());
    const { agent: registered, caller } = await gateway.expose({ url: agent.url });
    await caller.say(registered.name);

    const changes = { name: 'renamed', agent_card: cardFor(moved.url) };
    await admin.data('PUT', `/api/v1/agents/${registered.id}`, changes);

    expect((await caller.say(registered.name)).status).toBe(404);
    expect((await caller.say('renamed')).status).toBe(200);
    expect(moved.calls).toHaveLength(1);
  });

  test('is left as it was by an update that fails', async () => {
    const { data } = (await register({ url: agent.url })).body;
    const path = `/api/v1/agents/${data.id}`;

    const reply = await admin.send('PUT', path, { status: 'inactive', agent_card: '{"name":' });

    expect(reply.status).toBe(400);
    expect(await admin.data('GET', path)).toEqual(data);
  });

  test('takes its grants with it when deleted, and leaves its log', async () => {
    const { agent: registered, caller, grantId } = await gateway.expose({ url: agent.url });
    await caller.say(registered.name);

    const reply = await admin.send('DELETE', `/api/v1/agents/${registered.id}`);
    await register({ name: registered.name, url: agent.url });

    expect(reply.body).toEqual({ success: true, message: 'Agent deleted successfully' });
    expect((await caller.say(registered.name)).status).toBe(403);
    const grants = () => gateway.sql('select from auth.agent_grants where id = $1', [grantId]);
    await expect.poll(grants).toEqual([]);
    await expect.poll(() => gateway.callsTo(registered.id)).toHaveLength(1);
  });

  test('lists its grants, and has one for each group at most', async () => {
    const { agent: registered, groupId, grantId } = await gateway.expose({ url: agent.url }, 10);
    const path = `/api/v1/agents/${registered.id}/access`;

    expect(await admin.data('GET', path)).toEqual([
      {
        id: grantId,
        agent_id: registered.id,
        user_group_id: groupId,
        user_group_name: expect.stringMatching(/^group-/),
        rate_limit: 10,
        active: true,
        created_at: expect.any(String),
        updated_at: expect.any(String),
      },
    ]);
    expect((await admin.send('POST', path, { user_group_id: groupId })).status).toBe(409);
    expect((await admin.send('DELETE', `/api/v1/agents/99999/access/${grantId}`)).status).toBe(404);
  });

  test("is in the list of its own group's grants, and of no other's", async () => {
    const { groupId, grantId } = await gateway.expose({ url: agent.url });
    const pathOf = (id) => `/api/v1/user-groups/${id}/agent-access`;

    expect(await admin.data('GET', pathOf(groupId))).toMatchObject([{ id: grantId }]);
    expect(await admin.data('GET', pathOf(await gateway.createGroup()))).toEqual([]);
    expect((await admin.send('GET', pathOf(99999))).status).toBe(404);
  });
});

describe('the list of agents', () => {
  const names = async (query, api = admin) => {
    const { agents, total } = await api.data('GET', `/api/v1/agents?${query}`);
    return [agents.map(({ name }) => name), total];
  };

  beforeAll(async () => {
    await register({ name: 'find_1', url: agent.url });
    await register({ name: 'find-2', url: agent.url, status: 'inactive' });
    await register({ name: 'find-3', agent_card: cardFor(agent.url, { name: 'Météo 100%' }) });
  });

  test.each([
    ['search=FIND', ['find_1', 'find-2', 'find-3'], 3],
    ['search=find&limit=1&offset=1', ['find-2'], 3],
    ['search=find&offset=3', [], 3],
    ['search=find&status=inactive', ['find-2'], 1],
    ['search=find_', ['find_1'], 1],
    ['search=%25', ['find-3'], 1],
    ['search=MÉTÉO', ['find-3'], 1],
  ])('answers %s', async (query, expected, total) => {
    expect(await names(query)).toEqual([expected, total]);
  });

  test('shows an API key only what it may call', async () => {
    const { agent: registered, caller } = await gateway.expose({ url: agent.url });
    const { caller: stranger } = await gateway.createKey();

    expect(await names('', caller)).toEqual([[registered.name], 1]);
    expect(await names('', stranger)).toEqual([[], 0]);
    expect((await stranger.send('GET', `/api/v1/agents/${registered.id}`)).status).toBe(403);
  });
});

describe('the card that the gateway serves', () => {
  const cardPath = (name) => `/agents/${name}/.well-known/agent-card.json`;

  test("has the gateway's address and credentials, and nothing of the agent's", async () => {
    const { agent: registered, caller } = await gateway.expose({
      agent_card: cardFor(agent.url, {
        iconUrl: `${agent.url}/icon.png`,
        documentationUrl: 'https://docs.example/agent',
        provider: { organization: 'Team', url: agent.url },
        securitySchemes: { own: { oauth2SecurityScheme: { oauth2MetadataUrl: agent.url } } },
        signatures: [{ protected: 'e30', signature: 'AA' }],
        skills: [{ id: 's', name: 'S', securityRequirements: [{ schemes: { own: {} } }] }],
      }),
    });
    const { api: viewer } = await gateway.createUser('viewer');

    const card = await gateway.anonymous.send('GET', cardPath(registered.name));

    // Behind a proxy, the gRPC port is not advertised unless its public address is set.
    expect(card.body.supportedInterfaces.map(({ url }) => url.replace(/\/$/, ''))).toEqual(
      Array(4).fill(`${PUBLIC_URL}/agents/${registered.name}`),
    );
    expect(card.body.documentationUrl).toBe('https://docs.example/agent');
    expect(Object.keys(card.body.securitySchemes)).toEqual(['apiKey', 'bearer']);
    expect(card.text).not.toMatch(/127\.0\.0\.1|"e30"|"own"/);
    expect(card.headers.get('vary')).toBe('A2A-Version');
    for (const api of [caller, viewer]) {
      const views = [`/api/v1/agents/${registered.id}`, '/api/v1/agents?limit=100'];
      for (const path of views)
        expect((await api.send('GET', path)).text).not.toContain('127.0.0.1');
    }
  });

  test('has the members of 0.3 too, for a client that names no version', async () => {
    const { agent: registered } = await gateway.expose({
      agent_card: { name: 'Old', description: '', url: agent.url, protocolVersion: '0.3.0' },
    });

    const { body } = await gateway.anonymous.send('GET', cardPath(registered.name));

    expect(body).toMatchObject({
      protocolVersion: '0.3.0',
      url: `${PUBLIC_URL}/agents/${registered.name}/`,
      security: [{ apiKey: [] }, { bearer: [] }],
    });
  });

  test('of a private agent looks missing to anyone who may not call it', async () => {
    const { agent: hidden, caller } = await gateway.expose({
      url: agent.url,
      visibility: 'private',
    });
    const { caller: stranger } = await gateway.createKey();
    const missing = await gateway.anonymous.send('GET', cardPath('no-such-agent'));

    for (const api of [gateway.anonymous, stranger, gateway.anonymous.withKey('wrong')]) {
      const reply = await api.send('GET', cardPath(hidden.name));
      expect(reply).toMatchObject({ status: 404, text: missing.text });
    }
    expect((await caller.send('GET', cardPath(hidden.name))).status).toBe(200);
  });

  test("is found with and without the public URL's path", async () => {
    const { agent: registered, caller } = await gateway.expose({ url: agent.url });
    const prefixed = caller.at(`${gateway.url}/gw`);

    expect((await prefixed.send('GET', cardPath(registered.name))).status).toBe(200);
    expect((await prefixed.say(registered.name)).status).toBe(200);
  });
});

// The management API on the public gRPC port, and where it must equal REST.
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { Caller } from '@waypost/proto/common/v1/common';
import { WHO_MAY_CALL } from '@waypost/runtime/grpc/policy';
import { answerAsLlm, startMockAgent, startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { spoilt } from '../support/grpc-fuzz.ts';
import { GrpcClient, pathOf } from '../support/grpc.ts';
import { CHAT, chatRequest, pricedModel } from '../support/llm.ts';
import { postForm } from '../support/oauth.ts';
import { gateway } from '../support/shared-gateway.ts';

const RULES = new Map(
  Object.entries(WHO_MAY_CALL)
    .filter(([service]) => service.startsWith('waypost.'))
    .flatMap(([service, { rules }]) =>
      Object.entries(rules).map(([name, rule]) => [`/${service}/${name}`, rule]),
    ),
);
const PUBLIC = [...RULES.keys()].filter((path) => RULES.get(path).onBehalfOf);
const SERVICES = [...new Set(PUBLIC.map((path) => path.split('/')[1]))];
const INTERNAL = [...RULES.keys()].filter((path) => !RULES.get(path).onBehalfOf);
const OPEN = [
  ...['Login', 'GetJwks', 'GetSignInHealth', 'BeginSignIn', 'CompleteSignIn'],
  ...['ValidateSession', 'RefreshProviderTokens', 'SignOut', 'ListSignInOptions'],
];
const EMPTY = new Uint8Array();

let upstream, agent, grpc, admin, anonymous, callers, methods, guarded;
beforeAll(async () => {
  [upstream, agent] = await Promise.all([startMockUpstream(answerAsLlm), startMockAgent()]);
  ({ admin, anonymous } = gateway);
  grpc = await GrpcClient.connect(gateway);
  methods = grpc.methods.filter((method) => /^\/waypost\.(?!aral|roar)/.test(pathOf(method)));
  guarded = methods.filter(({ name }) => !OPEN.includes(name));
  callers = { admin, apikey: (await gateway.createKey()).caller };
  for (const role of ['operator', 'viewer', 'member']) {
    callers[role] = (await gateway.createUser(role)).api;
  }
});
afterAll(() => {
  grpc?.channel.close();
  return Promise.all([upstream?.stop(), agent?.stop()]);
});

/** Names nothing that exists. */
const harmless = ({ input }) => (input.field.id ? { id: 99999 } : {});
const customProvider = () => ({
  name: gateway.uniqueName('provider'),
  client_id: 'client',
  client_secret: 'the client secret',
  auth_url: upstream.url,
  token_url: upstream.url,
  userinfo_url: upstream.url,
});

test('an admin signs in and sets up an agent, all over gRPC, and the key then calls it', async () => {
  const login = { username: 'admin', password: gateway.adminPassword };
  const me = anonymous.withToken((await grpc.data(anonymous, 'Login', login)).token);
  const made = await grpc.data(me, 'CreateAgent', { name: 'by-grpc', url: agent.url });
  const { group } = await grpc.data(me, 'CreateGroup', { name: 'by-grpc' });
  await grpc.data(me, 'CreateAgentGrant', { agent_id: made.agent.id, user_group_id: group.id });
  const { key } = await grpc.data(me, 'CreateApiKey', { user_group_id: group.id });

  expect((await anonymous.withKey(key).say('by-grpc')).status).toBe(200);
  const { agents } = await grpc.data(anonymous.withKey(key), 'ListAgents');
  expect(agents.map(({ name }) => name)).toEqual(['by-grpc']);
  expect(JSON.stringify(agents)).not.toContain(new URL(agent.url).host);
  expect(await me.data('GET', `/api/v1/user-groups/${group.id}`)).toMatchObject({
    name: 'by-grpc',
  });

  await grpc.data(me, 'Logout');
  await expect
    .poll(() => grpc.call(me, 'GetCurrentUser'))
    .toMatchObject({ code: 'UNAUTHENTICATED' });
});

describe('reflection', () => {
  test('shows every RPC that is made for a caller, and no other', () => {
    expect(methods.map(pathOf).sort()).toEqual(PUBLIC.toSorted());
    expect(grpc.methods.map(pathOf).filter((path) => /^\/waypost\.(aral|roar)/.test(path))).toEqual(
      ['/waypost.aral.v1.AralService/Exchange', '/waypost.roar.v1.RoarService/Send'],
    );
  });

  test.each(['v1', 'v1alpha'])('%s finds what is public, and nothing internal', async (version) => {
    const errorOf = async (request) => (await grpc.reflect(request, version)).errorResponse;

    for (const symbol of ['UserService', 'UserService.GetUser', 'User', 'User.role']) {
      expect(await errorOf({ fileContainingSymbol: `waypost.auth.v1.${symbol}` })).toBeUndefined();
    }
    expect(await errorOf({ fileByFilename: 'waypost/auth/v1/users.proto' })).toBeUndefined();
    for (const request of [
      { fileContainingSymbol: 'waypost.vault.v1.VaultService' },
      { fileContainingSymbol: 'waypost.vault.v1.ReadValueRequest' },
      { fileContainingSymbol: 'waypost.common.v1.Caller' },
      { fileByFilename: 'waypost/vault/v1/vault.proto' },
    ]) {
      expect(await errorOf(request)).toMatchObject({ errorCode: 5 });
    }
  });

  test('has no response with a secret or a reference to one, but those that hand one out', () => {
    const suspect = /(^|_)(secret|password|token|key|credential|reference|cookie|session_id)$/;
    const fieldsOf = ({ fields }) =>
      fields.flatMap((field) => (field.message ? fieldsOf(field.message) : field));
    const found = methods
      .flatMap(({ output }) => fieldsOf(output))
      .filter(({ name }) => suspect.test(name) && !/^(has|forward)_/.test(name))
      .map(({ parent, name }) => `${parent.name}.${name}`);

    expect([...new Set(found)].sort()).toEqual([
      // A public key, like the two that are called so.
      'Agent.card_key',
      'AgentIdentity.public_key',
      'BeginSignInResponse.cookie',
      'CompleteSignInResponse.token',
      'CreateApiKeyResponse.key',
      'CreateConnectionResponse.token',
      'CreateOauthClientResponse.client_secret',
      'CreateWebhookResponse.secret',
      'LoginResponse.token',
      'PersonaKey.public_key',
      'RefreshTokenResponse.token',
      'RotateWebhookSecretResponse.secret',
      'Secret.reference',
    ]);
  });
});

describe('access', () => {
  test('an internal RPC is not there, even for an admin', async () => {
    expect(INTERNAL).toContain('/waypost.vault.v1.VaultService/ReadValue');
    for (const path of INTERNAL) {
      expect((await grpc.send(admin, path, EMPTY)).code, path).toBe('UNIMPLEMENTED');
    }
  });

  test('each RPC is for the roles of its row', async () => {
    for (const method of guarded.filter(({ name }) => name !== 'Logout')) {
      for (const [role, caller] of Object.entries(callers)) {
        const { message = '' } = await grpc.call(caller, method, harmless(method));
        const isRefused = /^(Access denied|An API key cannot do this)/.test(message);
        const isAllowed = RULES.get(pathOf(method)).onBehalfOf.includes(role);
        expect(isRefused, `${role} ${method.name}`).toBe(!isAllowed);
      }
    }
  });

  test("no RPC but those of signing in is open to a stranger, or to an OAuth server's token", async () => {
    const { client, client_secret } = await grpc.data(admin, 'CreateOauthClient', {
      name: 'machine',
      user_group_id: await gateway.createGroup(),
      scopes: ['agent:*'],
    });
    const grant = { grant_type: 'client_credentials', client_id: client.client_id, client_secret };
    const { body } = await postForm(`${gateway.url}/oauth/token`, grant);

    for (const [caller, message] of [
      [anonymous, 'Missing API key'],
      [anonymous.withToken(body.access_token), expect.stringMatching(/^This token opens only/)],
    ]) {
      for (const method of guarded) {
        const refusal = { code: 'UNAUTHENTICATED', reason: 'UNAUTHORIZED', message };
        expect(await grpc.call(caller, method), method.name).toMatchObject(refusal);
      }
    }
  });

  test('a stale token does not stand in the way of signing in', async () => {
    const login = { username: 'admin', password: gateway.adminPassword };

    expect((await grpc.call(anonymous.withToken('stale'), 'Login', login)).code).toBe('OK');
  });

  test('a caller cannot say who they are', async () => {
    const claim = Caller.create({ kind: 'user', id: 1, name: 'admin', role: 'admin' });
    const forged = {
      'waypost-caller-bin': Buffer.from(Caller.encode(claim).finish()),
      'waypost-peer': 'message-router',
    };

    expect((await grpc.call(anonymous.with(forged), 'ListUsers')).code).toBe('UNAUTHENTICATED');
    expect(await grpc.call(callers.viewer.with(forged), 'ListUsers')).toMatchObject({
      code: 'PERMISSION_DENIED',
      message: (await callers.viewer.send('GET', '/api/v1/users')).body.error,
      errorCode: 'FORBIDDEN',
      reason: 'FORBIDDEN',
      domain: 'waypost',
    });
  });

  test("a refusal and a change are audited, with the address that the gateway's proxy names", async () => {
    const from = { 'x-forwarded-for': '198.51.100.1, 203.0.113.7' };
    await grpc.call(callers.viewer.with(from), 'DeleteUser', { id: 1 });
    await grpc.data(admin.with(from), 'CreateGroup', { name: 'audited' });
    const latest = async (type) =>
      (await grpc.data(admin, 'ListRecords', { type, page: { limit: 1 } })).records?.[0];

    await expect
      .poll(() => latest('request.refused'))
      .toMatchObject({
        caller: { name: expect.stringMatching(/^viewer-/), source_ip: '203.0.113.7' },
        details: { route: 'waypost.auth.v1.UserService/DeleteUser', status: '403' },
      });
    await expect
      .poll(() => latest('group.created'))
      .toMatchObject({ caller: { name: 'admin', source_ip: '203.0.113.7' } });
  });
});

describe('as over REST', () => {
  test('the key set has the key that signs cards', async () => {
    const { jwks_json } = await grpc.data(anonymous, 'GetJwks');
    const { keys: forTokens } = await grpc.data(admin, 'ListSigningKeys');

    expect(JSON.parse(jwks_json).keys).toHaveLength(forTokens.length + 1);
    expect(JSON.parse(jwks_json)).toEqual(
      (await anonymous.send('GET', '/.well-known/jwks.json')).body,
    );
  });

  test("a proxy's port is open when the answer comes, or staff are told why not", async () => {
    const port = await gateway.stack.ports.claim();
    const fields = { name: 'own-port', target: upstream.url, port };
    await grpc.data(admin, 'CreateProxy', { type: 'llm', fields });
    expect((await fetch(`http://127.0.0.1:${port}/`)).status).toBe(401);

    const taken = { type: 'llm', target: upstream.url, port: Number(new URL(upstream.url).port) };
    const { proxy, key } = await gateway.exposeProxy(taken);
    const { id } = proxy;
    const told = { port_error: expect.stringContaining('EADDRINUSE') };
    expect(await grpc.data(admin, 'SetProxyRunning', { id, running: true })).toMatchObject(told);
    expect(await grpc.data(callers.viewer, 'GetProxy', { id })).toMatchObject(told);
    expect(await grpc.data(anonymous.withKey(key), 'GetProxy', { id })).toEqual({
      proxy: expect.not.objectContaining({ target: expect.anything() }),
    });
  });

  test('a budget shows the call that has just ended', async () => {
    const model = await pricedModel(gateway, { input: 0, output: 2000 });
    const proxy = { type: 'llm', target: upstream.url };
    const { caller, groupId } = await gateway.exposeProxy(proxy, {}, { monthly_budget: 1000 });

    for (const dollars of [1, 2, 3]) {
      await caller.send('POST', CHAT, chatRequest({ model, max_tokens: 500 }));
      const { status } = await grpc.data(admin, 'GetBudgetStatus', { user_group_id: groupId });
      expect(status).toMatchObject({
        monthly_budget_nano_usd: '1000000000000',
        spent_nano_usd: `${dollars}000000000`,
      });
    }
  });

  test('a provider says that it has a secret, and not where', async () => {
    const request = { type: 'custom', fields: customProvider() };
    const { provider } = await grpc.data(admin, 'CreateProvider', request);

    expect(provider.has_client_secret).toBe(true);
    expect(JSON.stringify(provider)).not.toMatch(/vault:|the client secret/);
  });

  test.each(['GetUsageReport', 'ListCalls', 'ListCallers', 'ListTopTools', 'GetCallStats'])(
    '%s has defaults for all its fields',
    async (name) => {
      expect((await grpc.call(admin, name)).code).toBe('OK');
    },
  );
});

describe('bad input', () => {
  const bytesOf = (write) => write(new BinaryWriter()).finish();
  const number = (no, value) => bytesOf((it) => it.tag(no, WireType.Varint).int64(value));
  const nested = (no, bytes) => bytesOf((it) => it.tag(no, WireType.LengthDelimited).bytes(bytes));
  const DAY = '2030-01-01T00:00:00Z';

  test.each([
    ['CreateGroup', { name: ' ' }, /^name must not be empty$/],
    ['GetUser', {}, /^id must be at least 1$/],
    ['ListAgents', { page: { limit: 101 } }, /^page.limit must be at most 100$/],
    ['ListRecords', { before: String(2n ** 60n) }, /^before must be within 9007199254740991 of/],
    ['ListCalls', { filter: { start_at: DAY, end_at: DAY } }, /^filter.start_at must be before/],
    ['GetUsageReport', { to_day: '0000-01-01' }, /^to_day must be in the year 1 or later$/],
    ['ValidateSession', {}, /^token must not be empty$/],
    ['ListUsers', number(99, 1), /^The request has an unknown field: number 99$/],
    ['ListUsers', nested(1, number(9, 1)), /^page has an unknown field: number 9$/],
    ['CreateApiKey', nested(5, number(1, 2 ** 50)), /^expires_at must be a time in the years/],
    ['CreateGroup', nested(1, Uint8Array.of(0xed, 0xa0, 0x80)), /not a \S+CreateGroupRequest$/],
    ['CreateGroup', Uint8Array.of(0x0a, 0x7f), /not a \S+CreateGroupRequest$/],
  ])('to %s names its cause (%#)', async (name, request, message) => {
    expect(await grpc.call(admin, name, request)).toMatchObject({
      code: 'INVALID_ARGUMENT',
      reason: 'BAD_REQUEST',
      message: expect.stringMatching(message),
    });
  });

  /** Valid requests, about things that exist, so that a bad field gets as far as it can. */
  async function validRequests() {
    const name = () => gateway.uniqueName('fuzz');
    const credential = { type: 'header', header: 'x-key', value: 'value' };
    const card_json = JSON.stringify(
      await (await fetch(`${agent.url}/.well-known/agent-card.json`)).json(),
    );
    const policy = () =>
      JSON.stringify({ name: name(), rules: [{ name: 'r', pattern: 'x', action: 'log' }] });
    const user_group_id = await gateway.createGroup();
    const creations = {
      Agent: () => ({ name: name(), card_json, credential }),
      Group: () => ({ name: name() }),
      User: () => ({ username: name(), password: 'long enough', role: 'viewer' }),
      Provider: () => ({ type: 'custom', fields: customProvider() }),
      SignInRule: () => ({ fields: { type: 'email', value: 'ann@example.com' } }),
      Webhook: () => ({ url: upstream.url, event_types: ['budget.exceeded'], active: false }),
      Proxy: () => {
        const first = { target: upstream.url, credential };
        return { type: 'llm', fields: { name: name(), ...first, fallbacks: { values: [first] } } };
      },
    };
    const requests = {};
    const ids = {};
    for (const [thing, request] of Object.entries(creations)) {
      ids[thing] = Object.values(await grpc.data(admin, `Create${thing}`, request()))[0].id;
      requests[`Create${thing}`] = request;
      requests[`Update${thing}`] = () => ({ id: ids[thing] });
    }
    // The other one gets disabled.
    const { provider } = await grpc.data(admin, 'CreateProvider', creations.Provider());
    const onAgent = { agent_id: ids.Agent, user_group_id };
    const onProxy = { proxy_id: ids.Proxy, user_group_id };
    const ofAgent = (await grpc.data(admin, 'CreateAgentGrant', onAgent)).grant;
    const ofProxy = (await grpc.data(admin, 'CreateProxyGrant', onProxy)).grant;
    return {
      ...requests,
      UpdateAgentGrant: () => ({ id: ofAgent.id, agent_id: ids.Agent }),
      UpdateProxyGrant: () => ({ id: ofProxy.id, user_group_id }),
      CreateApiKey: () => ({ user_group_id }),
      CreateOauthClient: () => ({ name: name(), user_group_id, scopes: ['proxy:1'] }),
      CreatePolicy: () => ({ policy_json: policy() }),
      TestPolicy: () => ({ policy_json: policy(), texts: ['x'] }),
      PutSecret: () => ({ name: name(), value: 'x' }),
      PutAgentSecret: () => ({ agent_id: ids.Agent, name: name(), value: 'x' }),
      ListAgentSecrets: () => ({ agent_id: ids.Agent }),
      PutPriceOverride: () => ({ model: 'm', rates_nano_usd: { input: '1', output: '1' } }),
      GetPrice: () => ({ model: 'gpt-4o' }),
      GetProxyTraffic: () => ({ windows: [{ proxy_id: ids.Proxy, since: DAY }] }),
      ListWebhookDeliveries: () => ({ webhook_id: ids.Webhook }),
      ListAgentCalls: () => ({ agent_id: ids.Agent }),
      ListProxyCalls: () => ({ proxy_id: ids.Proxy }),
      BeginSignIn: () => ({ provider_id: provider.id }),
    };
  }

  let valid;
  beforeAll(async () => void (valid = await validRequests()));

  test.each(SERVICES)('never gives a server error, in any field of %s', async (service) => {
    const faults = [];

    for (const method of grpc.protos.getService(service).methods) {
      if (method.input.fields.length === 0) continue;
      const request = valid[method.name] ?? (() => harmless(method));
      if (valid[method.name]) await grpc.data(admin, method.name, request());

      for (const index of spoilt(method.input, request()).keys()) {
        // Made anew, so that a name which must be unique is.
        const bad = spoilt(method.input, request())[index];
        const { code, reason } = await grpc.call(admin, method, bad);
        if (code === 'OK' || (reason && !['INTERNAL', 'UNKNOWN', 'UNAVAILABLE'].includes(code)))
          continue;
        faults.push(`${code} ${method.name} ${JSON.stringify(bad).slice(0, 300)}`);
      }
    }
    expect(faults).toEqual([]);
  });
});

describe('the limits of the OAuth routes', () => {
  beforeAll(async () => {
    const limits = ['FLOW', 'MANAGEMENT', 'AUDIT'].map((one) => [
      `WAYPOST_OAUTH_${one}_LIMIT`,
      '2',
    ]);
    const { stack } = gateway;
    await stack.supervisor.stop('auth');
    await stack.supervisor.start(stack.service('auth', 'auth', Object.fromEntries(limits)));
    await stack.untilHealthy();
  });
  const REFUSED = { reason: 'RATE_LIMIT_EXCEEDED', retryAfter: expect.stringMatching(/^\d+$/) };

  test.each([
    ['BeginSignIn', 'POST', 'authorize'],
    ['CompleteSignIn', 'GET', 'callback'],
    ['ValidateSession', 'POST', 'validate'],
    ['RefreshProviderTokens', 'POST', 'refresh'],
    ['SignOut', 'POST', 'logout'],
  ])('count %s with its route, by address', async (name, verb, route) => {
    const from = (address) => anonymous.with({ 'x-forwarded-for': address });
    await from('203.0.113.1').send(verb, `/api/v1/oauth/${route}`);

    expect((await grpc.call(from('203.0.113.1'), name)).code).toBe('INVALID_ARGUMENT');
    expect(await grpc.call(from('203.0.113.1'), name)).toMatchObject(REFUSED);
    expect((await grpc.call(from('203.0.113.2'), name)).code).toBe('INVALID_ARGUMENT');
  });

  test.each([
    ['rules', ['ListProviders', 'ListSignInRules', 'ListSigningKeys', 'GetSessionStatistics']],
    ['audit/logs', ['ListCalls', 'ExportCalls', 'ExportChain']],
  ])('count the RPCs like %s with it, by session', async (route, names) => {
    const api = await anonymous.signIn('admin', gateway.adminPassword);
    await api.data('GET', `/api/v1/oauth/${route}`);
    await grpc.data(api, names[0]);

    for (const name of names) expect(await grpc.call(api, name), name).toMatchObject(REFUSED);
    await grpc.data(admin, names[0]);
    await grpc.data(api, 'ListUsers');
    // An export counts once, at its first piece.
    await grpc.data(api, 'ExportCalls', { cursor: { first: '1', last: '2' } });
  });
});

describe('health', () => {
  const statusOf = async (service) => (await grpc.data(anonymous, 'Check', { service })).status;

  test('knows the services that are public', async () => {
    for (const name of ['', 'lf.a2a.v1.A2AService', 'waypost.auth.v1.UserService']) {
      await expect.poll(() => statusOf(name)).toBe('SERVING');
    }
    const internal = { service: 'waypost.vault.v1.VaultService' };
    expect((await grpc.call(anonymous, 'Check', internal)).code).toBe('NOT_FOUND');
    expect((await grpc.data(anonymous, 'List')).statuses).not.toHaveProperty([internal.service]);
  });

  test('follows an outage, service by service, and tells a watcher of a shutdown', async () => {
    const seen = [];
    const watch = grpc
      .stream('Watch', { service: '' })
      .forEach(({ status }) => void seen.push(status));
    await expect.poll(() => seen.at(-1)).toBe('SERVING');

    await gateway.without('registry', async () => {
      await expect.poll(() => seen.at(-1)).toBe('NOT_SERVING');
      await expect.poll(() => statusOf('waypost.registry.v1.AgentService')).toBe('NOT_SERVING');
      await expect.poll(() => statusOf('waypost.auth.v1.UserService')).toBe('SERVING');
    });
    await expect.poll(() => seen.at(-1)).toBe('SERVING');

    await Promise.all([watch, gateway.stack.supervisor.stop('message-router')]);
    expect(seen.at(-1)).toBe('NOT_SERVING');
  });
});

// A valid call of each operation of the OpenAPI document, about things that exist.
import { createPublicKey, sign } from 'node:crypto';

import {
  answerAsLlm,
  Api,
  startMcpServer,
  startMockAgent,
  startMockUpstream,
} from '@waypost/testkit';
import { CONSOLE_HEADER } from '@waypost/wire/console';
import { keyIdOf, personaSignedText } from '@waypost/wire/identity/persona';
import { vi } from 'vitest';

import { a2a } from '../../support/a2a.ts';
import { App, callbackFor, newUser, signIn, startSignInWorld } from '../../support/oauth.ts';
import { Party } from '../../support/parties.ts';
import { CONTENT, newA2pAgent, newProfile, POLICY, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { liftRates } from '../rate-windows.ts';
import type { Call } from './calls.ts';
import { fullCard, TASK } from './documents.ts';

const OAUTH = '/api/v1/oauth';
const CREDENTIAL = { type: 'header', header: 'X-Token', value: 'a secret' };
const VALUE = { value: 'a secret' };

const name = () => gateway.uniqueName('name');
const create = (path, body) => gateway.admin.data('POST', `/api/v1/${path}`, body);

export function exampleOf({ operationId, route }, world): Call {
  const given = examplesIn(world)[operationId]?.() ?? {};
  // An `{id}` is that of the collection before it.
  const params = [...route.matchAll(/([\w-]+)\/\{(\w+)\}/g)].map(([, collection, parameter]) => [
    parameter,
    world.ids[`${collection}/${parameter}`] ?? world.ids[collection],
  ]);
  return {
    route,
    as: gateway.admin,
    ...given,
    params: { ...Object.fromEntries(params), ...given.params },
  };
}

/** An operation that is not here needs only the ids in its path, and an admin. */
function examplesIn(world) {
  const { ids, url, agentUrl, caller, account, session, author } = world;
  const withBody = (body) => () => ({ body: typeof body === 'function' ? body() : body });
  const named = { as: world.unchanged.caller, params: { name: world.unchanged.agent.name } };
  const agent = () => ({
    name: name(),
    url: agentUrl,
    credential: CREDENTIAL,
    policy_names: ['secret-leaks'],
  });
  const proxy = () => ({
    ...{ name: name(), type: 'llm', target: url, tags: ['a'], credential: CREDENTIAL },
    policy_names: ['secret-leaks'],
    fallbacks: [{ target: url, credential: CREDENTIAL }],
    config: { oauth_proxy_allowed_redirects: [url] },
  });
  const grant = Object.fromEntries(
    ['allowed_tools', 'denied_tools', 'allowed_models', 'denied_models'].map((list) => [
      list,
      ['a*'],
    ]),
  );
  const provider = () => ({ name: name(), ...providerAt(url) });
  const rule = {
    rule_type: 'email_domain',
    rule_value: 'example.org',
    user_group_id: ids['user-groups'],
  };
  const webhook = { url, event_types: ['budget.exceeded'] };
  const login = { username: account.username, password: account.password };
  const fromConsole = { headers: { [CONSOLE_HEADER]: '1' } };
  const bySession = withBody({ session_token: session.session_token });
  const period = { start_date: '2020-01-01', end_date: '2040-01-01T00:00:00Z' };

  return {
    getAgentCard: () => named,
    getAgentCardAtOlderPath: () => named,
    callAgent: () => ({ ...named, body: Api.message('hi') }),
    callHub: withBody({ jsonrpc: '2.0', id: 1, method: 'agents/list', params: {} }),
    invokeAgent: () => ({
      as: caller,
      body: {
        message: { parts: [{ text: 'hi' }] },
        configuration: {
          accepted_output_modes: ['text/plain'],
          task_push_notification_config: { url },
        },
      },
    }),
    sendHeartbeat: () => ({ as: world.own }),
    readOwnSecret: () => ({ as: world.own }),
    login: withBody(login),
    startConsoleSession: () => ({ ...fromConsole, body: login }),
    renewConsoleSession: () => fromConsole,
    endConsoleSession: () => ({ ...fromConsole, as: world.leaving }),
    beginConsoleSignIn: () => ({ ...fromConsole, params: { id: world.providerId } }),
    logout: () => ({ as: world.loggingOut }),
    changePassword: () => ({
      as: account.api,
      body: { current_password: account.password, new_password: 'another password' },
    }),
    beginSignIn: withBody({ provider_id: world.providerId }),
    completeSignIn: () => ({ query: { ...world.callback, format: 'json' }, isSpentEasily: true }),
    validateSession: bySession,
    refreshProviderTokens: bySession,
    signOut: bySession,
    disconnectAccount: () => ({ as: world.member }),
    revokeConsent: () => ({ as: world.member }),

    createProfile: withBody(CONTENT),
    updateProfile: withBody({
      identity: { displayName: 'Zoë', publicKeys: [{ publicKeyMultibase: 'z' }] },
    }),
    importProfile: () => ({ as: world.member, body: withOwnDid(world.exported) }),
    putConsentPolicy: withBody({
      ...{
        ...POLICY,
        id: 'other',
        agentTags: ['a'],
        operatorDids: ['a'],
        agentDids: [world.agentDid],
      },
      conditions: { allowedJurisdictions: ['EU'], blockedJurisdictions: ['US'] },
      purposeRequirements: {
        allowedPurposes: ['analysis'],
        deniedPurposes: ['other'],
        allowedLegalBases: ['consent'],
      },
    }),
    createConnection: withBody({ agentDid: world.agentDid, scopes: ['a2p:*'] }),
    reviewProposal: withBody({ action: 'approve' }),

    createUser: withBody(() => ({ username: name(), password: 'long enough', role: 'viewer' })),
    updateUser: withBody({ email: 'a@example.com' }),
    createProvider: withBody(() => ({ ...provider(), provider_type: 'custom' })),
    updateProvider: withBody(provider),
    compareProviderSecret: withBody(VALUE),
    createSignInRule: withBody(rule),
    updateSignInRule: withBody(rule),
    createOauthClient: withBody(() => ({
      name: name(),
      user_group_id: ids['user-groups'],
      scopes: ['proxy:*'],
    })),
    createUserGroup: withBody(() => ({ name: name() })),
    updateUserGroup: withBody({ monthly_budget: null, active: true }),
    createApiKey: withBody({ user_group_id: ids['user-groups'] }),

    createAgent: withBody(agent),
    previewAgentCard: withBody({ agent_card: fullCard(agentUrl), credential: CREDENTIAL }),
    updateAgent: withBody(agent),
    setAgentStatus: withBody({ status: 'active' }),
    compareAgentCredential: withBody(VALUE),
    createAgentAccess: withBody({ user_group_id: world.otherGroupId }),
    updateAgentAccess: withBody({ rate_limit: 0 }),
    setAgentIdentity: withBody(() => ({
      address: `urn:${name()}`,
      public_key: author.hex,
      shared_secret: 's'.repeat(16),
    })),
    trustPersonaKey: withBody(() => ({ name: name(), public_key: new Party().hex })),
    createPersona: withBody(() => ({ persona: personaBy(author) })),
    assignPersona: withBody(world.persona),
    createPeer: withBody(() => peerAt(url)),

    createProxy: withBody(proxy),
    updateProxy: withBody(proxy),
    compareProxyCredential: withBody(VALUE),
    createProxyAccess: withBody({ ...grant, proxy_config_id: world.mcpProxyId }),
    updateProxyAccess: withBody(grant),
    deleteProxyAccess: () => ({ params: { itemId: ids.proxies } }),
    listProxyTools: () => ({ params: { id: world.mcpProxyId } }),
    createPolicy: withBody(() => policyCalled(name())),
    validatePolicy: withBody({ policy: policyCalled('draft') }),
    testPolicy: withBody({ policy: policyCalled('draft'), test_content: ['a word'] }),
    replacePolicy: withBody(policyCalled(ids.policies)),
    setProxyPolicies: withBody({ policy_names: [ids.policies] }),
    getPrice: () => ({ query: { model: 'gpt-4o' } }),
    putPriceOverride: withBody({ model: 'other', rates: { input: 1, output: 1 } }),
    getUsage: () => ({ query: { group_by: ['day'], from: '2020-01-01', to: '2040-01-01' } }),

    putSecret: withBody(VALUE),
    compareSecret: withBody(VALUE),
    putAgentSecret: withBody(VALUE),
    createWebhook: withBody(webhook),
    updateWebhook: withBody(webhook),
    listAuditLogs: () => ({ query: period }),
    exportAuditLogs: () => ({ query: { ...period, user: 'nobody' } }),
    verifyAuditChain: withBody({ checkpoint: world.checkpoint, limit: 1 }),
  };
}

export async function startWorld() {
  // An earlier part may have left a count at its limit.
  await liftRates();
  const { admin } = gateway;
  const upstream = await startMockUpstream((response, request) =>
    request.url.includes('/roar/')
      ? response.end('{"entries":[]}')
      : answerAsLlm(response, request),
  );
  const mock = await startMockAgent({
    answer(response, { body }) {
      const { id, method, params } = JSON.parse(body);
      const state = method === 'CancelTask' ? 'TASK_STATE_CANCELED' : 'TASK_STATE_INPUT_REQUIRED';
      const task = { ...TASK, id: params.id ?? crypto.randomUUID(), status: { state } };
      response.end(
        JSON.stringify({ jsonrpc: '2.0', id, result: method === 'SendMessage' ? { task } : task }),
      );
    },
  });
  // With a path, so that what is appended to it cannot change its host or its port.
  const [url, agentUrl] = [`${upstream.url}/v1`, `${mock.url}/`];

  const { agent, caller, groupId, grantId } = await gateway.expose({ url: agentUrl });
  const task = await a2a(caller, agent.name).send('hi');
  const proxy = await create('proxies', { name: name(), type: 'llm', target: url });
  const author = new Party();
  const { key_id } = await create('persona-keys', { name: name(), public_key: author.hex });
  const { id, version } = await create('personas', { persona: personaBy(author) });
  const idOf = async (path, body) => (await create(path, body)).id;
  await admin.data('PUT', '/api/v1/secrets/kept', VALUE);
  await admin.data('PUT', `/api/v1/agents/${agent.id}/secrets/kept`, VALUE);
  const [account, signIns, profile] = [
    await gateway.createUser('member'),
    await startSignIns(),
    await fillProfile(),
  ];

  const ids = {
    ...signIns.ids,
    ...profile.ids,
    agents: agent.id,
    tasks: task.id,
    access: grantId,
    'user-groups': groupId,
    'api-keys': (await gateway.createKey()).keyId,
    users: await idOf('users', { username: name(), password: 'long enough', role: 'viewer' }),
    providers: await idOf('oauth/providers', {
      name: name(),
      provider_type: 'custom',
      ...providerAt(url),
    }),
    templates: 'github',
    rules: await idOf('oauth/rules', {
      rule_type: 'email',
      rule_value: 'a@example.net',
      user_group_id: groupId,
    }),
    clients: await idOf('oauth/clients', {
      name: name(),
      user_group_id: groupId,
      scopes: ['proxy:*'],
    }),
    'persona-keys': key_id,
    peers: await idOf('peers', peerAt(url)),
    proxies: proxy.id,
    proxy: proxy.id,
    'proxy-access': await idOf(`user-groups/${groupId}/proxy-access`, {
      proxy_config_id: proxy.id,
    }),
    policies: (await create('policies', policyCalled(name()))).name,
    'price-overrides': (
      await admin.data('PUT', '/api/v1/price-overrides', {
        model: 'm',
        rates: { input: 1, output: 1 },
      })
    ).id,
    secrets: 'kept',
    'own-secrets': 'kept',
    webhooks: await idOf('webhooks', { url, event_types: ['budget.exceeded'] }),
    logs: await firstCallTo(agent),
  };
  return {
    ...signIns,
    ...profile,
    ...{ ids, url, agentUrl, caller, account, author, persona: { id, version } },
    unchanged: await gateway.expose({ url: agentUrl }),
    own: (await gateway.createKey({ agent_id: agent.id })).caller,
    otherGroupId: await gateway.createGroup(),
    checkpoint: (await admin.data('GET', `${OAUTH}/audit/checkpoint`)).checkpoint,
    stop: () => Promise.all([upstream.stop(), mock.stop(), signIns.stop()]),
  };
}

async function startSignIns() {
  const { provider, addProxy, stop } = await startSignInWorld(gateway);
  const proxy = await addProxy({ oauth_proxy_mode: 'upstream' });
  const user = newUser();
  await (await App.register(gateway, proxy)).signIn(user);
  await liftRates();
  const sessionOf = (who) => signIn(gateway, provider, who);
  const member = (await sessionOf(user)).api;
  const firstOf = async (list) => (await member.data('GET', `${OAUTH}/me/${list}`))[0].id;
  const revoked = newUser();
  await sessionOf(revoked);
  const { sessions } = await gateway.admin.data('GET', `${OAUTH}/sessions/user/${revoked}`);
  const callback = new URL(await callbackFor(gateway, provider, newUser()), gateway.url);
  const tools = await startMcpServer('stateless');
  return {
    ids: {
      accounts: await firstOf('accounts'),
      consents: await firstOf('consents'),
      sessions: sessions[0].id,
      user,
    },
    providerId: provider.id,
    mcpProxyId: (await create('proxies', { name: name(), type: 'mcp', target: tools.url })).id,
    member,
    session: await sessionOf(newUser()),
    leaving: (await sessionOf(newUser())).api,
    loggingOut: (await sessionOf(newUser())).api,
    callback: Object.fromEntries(callback.searchParams),
    stop: () => Promise.all([stop(), tools.stop()]),
  };
}

async function fillProfile() {
  const { did, own, a2p } = await newProfile(gateway.admin);
  const agent = await newA2pAgent(gateway);
  const post = async (path, body) => (await agent.send('POST', a2p + path, body)).body.data;
  const { receiptId } = await post('/access', { scopes: ['a2p:*'], purpose: PURPOSE });
  const { proposalId } = await post('/memories/propose', { content: 'Likes tea' });
  const exported = (await gateway.admin.send('GET', `${own}/export`)).body;
  const [memory] = exported.profile.memories['a2p:episodic'];
  const ids = {
    profiles: did,
    receipts: receiptId,
    proposals: proposalId,
    memories: memory.id,
    'policies/policyId': 'main',
  };
  return { ids, exported, agentDid: agent.did };
}

function firstCallTo({ id }) {
  const find = async () => (await gateway.callsTo(id))[0].id;
  return vi.waitFor(find, { timeout: 60_000 });
}

function withOwnDid(exported) {
  return { ...exported, profile: { ...exported.profile, id: `did:a2p:user:local:${name()}` } };
}

function providerAt(url) {
  const client = { client_id: 'id', client_secret: 'secret', scopes: ['email'] };
  return {
    ...client,
    auth_url: url,
    token_url: url,
    userinfo_url: url,
    auth_params: { prompt: 'login' },
  };
}

function peerAt(url) {
  return { name: name(), url, secret: crypto.randomUUID() };
}

function policyCalled(policyName) {
  const rule = {
    id: 'r',
    name: 'Rule',
    patterns: ['word'],
    action: 'redact',
    severity: 'low',
    applies_to: ['request'],
    replacement: '#',
  };
  return { name: policyName, description: '', version: '1', rules: [rule] };
}

function personaBy({ key }) {
  const constraints = {
    allowed_domains: ['example.com'],
    max_cost_per_hour: 1,
    rate_limits: { requests_per_hour: 1000 },
  };
  const persona = { id: name(), name: 'A persona', version: '1.0.0', constraints };
  const value = sign(null, Buffer.from(personaSignedText(persona)), key).toString('hex');
  return {
    ...persona,
    signature: { algorithm: 'Ed25519', value, key_id: keyIdOf(createPublicKey(key)) },
  };
}

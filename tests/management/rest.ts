// What holds for every route of the API, checked against its own OpenAPI document.
import SwaggerParser from '@apidevtools/swagger-parser';
import committed from '@waypost/api/openapi.json' with { type: 'json' };
import { beforeAll, describe, expect, test } from 'vitest';

import { gateway } from '../support/shared-gateway.ts';

const ADMIN = ['admin'];
const USERS = ['admin', 'operator', 'viewer'];
const OPERATORS = ['admin', 'operator'];
const CALLERS = [...USERS, 'member', 'apikey'];
const NEW_USER = { username: 'admin', password: 'long enough', role: 'viewer' };

/** Who may use each operation, and a body or a query that is valid and then changes nothing. */
const OPERATIONS = {
  getCurrentUser: [[...USERS, 'member']],
  refreshToken: [[...USERS, 'member']],
  renewConsoleSession: [[...USERS, 'member']],
  listUsers: [ADMIN],
  createUser: [ADMIN, NEW_USER],
  getUser: [ADMIN],
  updateUser: [ADMIN, {}],
  deleteUser: [ADMIN],
  listUserGroups: [USERS],
  createUserGroup: [ADMIN, { name: 'group-1' }],
  getUserGroup: [USERS],
  updateUserGroup: [ADMIN, {}],
  deleteUserGroup: [ADMIN],
  listApiKeys: [USERS],
  createApiKey: [ADMIN, { user_group_id: 99999 }],
  getApiKey: [USERS],
  revokeApiKey: [ADMIN],
  deleteApiKey: [ADMIN],
  listAgents: [CALLERS],
  createAgent: [ADMIN, { name: 'a' }],
  previewAgentCard: [ADMIN, {}],
  listWaitingMessages: [ADMIN],
  getAgent: [CALLERS],
  getAgentSourceCard: [ADMIN],
  updateAgent: [ADMIN, {}],
  setAgentStatus: [OPERATORS, { status: 'active' }],
  syncAgentCard: [OPERATORS],
  deleteAgent: [ADMIN],
  getAgentIdentity: [ADMIN],
  setAgentIdentity: [ADMIN, {}],
  listPersonaKeys: [USERS],
  trustPersonaKey: [ADMIN, { name: 'k', public_key: 'none' }],
  revokePersonaKey: [ADMIN],
  listPersonas: [USERS],
  createPersona: [ADMIN, { persona: {} }],
  assignPersona: [ADMIN, { id: 'p', version: '1.0.0' }],
  removePersona: [ADMIN],
  listPeers: [ADMIN],
  createPeer: [
    ADMIN,
    { name: 'p', url: 'http://127.0.0.1/', secret: 's'.repeat(32), user_group_id: 99999 },
  ],
  syncPeer: [ADMIN],
  deletePeer: [ADMIN],
  listProfiles: [[...USERS, 'member']],
  createProfile: [[...USERS, 'member'], { id: 'none' }],
  importProfile: [[...USERS, 'member'], {}],
  getProfile: [[...USERS, 'member']],
  updateProfile: [[...USERS, 'member'], {}],
  exportProfile: [[...USERS, 'member']],
  eraseProfile: [[...USERS, 'member']],
  deleteMemory: [[...USERS, 'member']],
  putConsentPolicy: [[...USERS, 'member'], { agentPattern: '*', permissions: ['none'] }],
  deleteConsentPolicy: [[...USERS, 'member']],
  listReceipts: [[...USERS, 'member']],
  revokeReceipt: [[...USERS, 'member']],
  unblockAgent: [[...USERS, 'member']],
  createConnection: [
    [...USERS, 'member'],
    { agentDid: 'did:a2p:agent:local:a', scopes: ['a2p:*'] },
  ],
  listAccesses: [[...USERS, 'member']],
  listProposals: [[...USERS, 'member']],
  reviewProposal: [[...USERS, 'member'], { action: 'reject' }],
  listConnectedAccounts: [[...USERS, 'member']],
  disconnectAccount: [[...USERS, 'member']],
  listConsents: [[...USERS, 'member']],
  revokeConsent: [[...USERS, 'member']],
  listAgentAccess: [ADMIN],
  listGroupAgentAccess: [ADMIN],
  createAgentAccess: [ADMIN, { user_group_id: 1 }],
  updateAgentAccess: [ADMIN, {}],
  deleteAgentAccess: [ADMIN],
  listProxies: [CALLERS],
  createProxy: [ADMIN, { name: 'p', type: 'llm' }],
  getProxy: [CALLERS],
  listProxyTools: [CALLERS],
  listProxyModels: [CALLERS],
  updateProxy: [ADMIN, {}],
  startProxy: [OPERATORS],
  stopProxy: [OPERATORS],
  restartProxy: [OPERATORS],
  deleteProxy: [ADMIN],
  listProxyStatuses: [USERS],
  getProxyStats: [USERS],
  listProxyCalls: [ADMIN],
  listProxyAccess: [ADMIN],
  createProxyAccess: [ADMIN, { proxy_config_id: 99999 }],
  updateProxyAccess: [ADMIN, {}],
  deleteProxyAccess: [ADMIN],
  listPolicies: [CALLERS],
  createPolicy: [ADMIN, {}],
  validatePolicy: [ADMIN, { policy: {} }],
  testPolicy: [ADMIN, { policy: 'secret-leaks', test_content: [''] }],
  getPolicy: [USERS],
  replacePolicy: [ADMIN, {}],
  deletePolicy: [ADMIN],
  listProxyPolicies: [CALLERS],
  setProxyPolicies: [ADMIN, { policy_names: [] }],
  assignProxyPolicy: [ADMIN],
  removeProxyPolicy: [ADMIN],
  getBudgetStatus: [USERS],
  resetBudget: [ADMIN],
  getPrice: [USERS, undefined, '?model=gpt-4o'],
  listPriceOverrides: [USERS],
  putPriceOverride: [ADMIN, { model: 'm', rates: {} }],
  deletePriceOverride: [ADMIN],
  getUsage: [USERS],
  getTraffic: [USERS],
  listSecrets: [ADMIN],
  putSecret: [ADMIN, { value: 'x' }],
  compareSecret: [ADMIN, { value: 'x' }],
  compareAgentCredential: [ADMIN, { value: 'x' }],
  compareProxyCredential: [ADMIN, { value: 'x' }],
  deleteSecret: [ADMIN],
  listAgentSecrets: [ADMIN],
  putAgentSecret: [ADMIN, { value: 'x' }],
  deleteAgentSecret: [ADMIN],
  getMasterKeyStatus: [ADMIN],
  listWebhooks: [ADMIN],
  createWebhook: [
    ADMIN,
    { url: 'http://127.0.0.1/', event_types: ['budget.exceeded'], active: false },
  ],
  getWebhook: [ADMIN],
  updateWebhook: [ADMIN, {}],
  deleteWebhook: [ADMIN],
  rotateWebhookSecret: [ADMIN],
  testWebhook: [ADMIN],
  listWebhookDeliveries: [ADMIN],
  listProviders: [ADMIN],
  createProvider: [ADMIN, { name: 'p', provider_type: 'custom', client_id: 'c' }],
  getProvider: [ADMIN],
  updateProvider: [ADMIN, {}],
  compareProviderSecret: [ADMIN, { value: 'x' }],
  deleteProvider: [ADMIN],
  listProviderTemplates: [ADMIN],
  getProviderSetupNotes: [ADMIN],
  listSignInRules: [ADMIN],
  createSignInRule: [ADMIN, { rule_type: 'provider' }],
  updateSignInRule: [ADMIN, {}],
  deleteSignInRule: [ADMIN],
  listSignInSessions: [ADMIN],
  listProviderSessions: [ADMIN],
  listUserSessions: [ADMIN],
  revokeSession: [ADMIN],
  getSessionStatistics: [ADMIN],
  deleteExpiredSessions: [ADMIN],
  listOauthClients: [ADMIN],
  createOauthClient: [ADMIN, { name: 'c', user_group_id: 99999, scopes: ['proxy:1'] }],
  deleteOauthClient: [ADMIN],
  listSigningKeys: [ADMIN],
  rotateSigningKey: [ADMIN],
  listAgentCalls: [ADMIN],
  listAuditRecords: [ADMIN],
  listAuditLogs: [ADMIN],
  getAuditLog: [ADMIN],
  getUserActions: [ADMIN],
  getProxyUsers: [ADMIN],
  getAuditStats: [ADMIN],
  listTopTools: [ADMIN],
  listTopUsers: [ADMIN],
  exportAuditLogs: [ADMIN],
  exportAuditChain: [ADMIN],
  getAuditCheckpoint: [ADMIN],
  verifyAuditChain: [ADMIN, {}],
};
const PUBLIC = [
  'getHealth',
  'getJwks',
  'login',
  'startConsoleSession',
  'listSignInOptions',
  'beginConsoleSignIn',
  'beginSignIn',
  'completeSignIn',
  'validateSession',
  'refreshProviderTokens',
  'signOut',
  'getSignInHealth',
  'getAgentCard',
  'getAgentCardAtOlderPath',
  'getGatewayCard',
  'getGatewayCardAtOlderPath',
];
/** These end sessions or need a real target; other test files show who may use them. */
const TESTED_ELSEWHERE = [
  'getProxyStatus',
  'logout',
  'endConsoleSession',
  'changePassword',
  'sendHeartbeat',
  'readOwnSecret',
  'callAgent',
  'callHub',
  'invokeAgent',
  'listTasks',
  'getTask',
  'cancelTask',
];

let document, routes, clients;
beforeAll(async () => {
  document = (await gateway.anonymous.send('GET', '/api/v1/openapi.json')).body;
  routes = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      pathWith: (value) =>
        path
          .replace('{did}', `did:a2p:user:local:${value}`)
          .replace('{accountId}', `00000000-0000-0000-0000-0000000${value}`)
          .replace(/\{\w+\}/g, value),
    })),
  );
  clients = {
    apikey: (await gateway.createKey()).caller,
    admin: gateway.admin,
    operator: (await gateway.createUser('operator')).api,
    viewer: (await gateway.createUser('viewer')).api,
    member: (await gateway.createUser('member')).api,
  };
});

describe('the OpenAPI document', () => {
  test('is valid', async () => {
    await expect(SwaggerParser.validate(structuredClone(document))).resolves.toBeDefined();
    expect(document.servers).toEqual([{ url: gateway.url }]);
  });

  test('is the one from which our own clients are generated', () => {
    expect({ ...document, servers: undefined }, 'Run `npm run openapi`').toEqual(committed);
  });

  test('has no operation for which nobody has decided who may use it', () => {
    const decided = [...Object.keys(OPERATIONS), ...PUBLIC, ...TESTED_ELSEWHERE];

    expect(routes.map(({ operationId }) => operationId).sort()).toEqual(decided.sort());
  });
});

test.each(Object.entries(OPERATIONS))('%s is for its roles only', async (id, row) => {
  const [allowed, body, query = ''] = row;
  const { method, pathWith } = routes.find(({ operationId }) => operationId === id);

  for (const [role, client] of Object.entries(clients)) {
    const { status } = await client.send(method, pathWith('99999') + query, body);
    if (allowed.includes(role)) expect([200, 400, 404, 409], role).toContain(status);
    else expect(status, role).toBe(403);
  }
});

test('every route that is not public refuses a caller with no credential', async () => {
  for (const { operationId, method, pathWith, security } of routes) {
    expect(security?.length === 0, operationId).toBe(PUBLIC.includes(operationId));
    if (PUBLIC.includes(operationId)) continue;

    expect((await gateway.anonymous.send(method, pathWith('1'))).status, operationId).toBe(401);
  }
});

test('a refused request is audited by its route, never by its URL', async () => {
  await clients.viewer.send('DELETE', '/api/v1/users/1?token=do-not-keep');

  await expect
    .poll(() => gateway.admin.data('GET', '/api/v1/audit/records?type=request.refused&limit=1'))
    .toMatchObject([
      {
        caller_name: expect.stringMatching(/^viewer-/),
        details: { route: 'DELETE /api/v1/users/:id', status: '403' },
      },
    ]);
});

describe('bad input', () => {
  test.each([
    ['POST', '/api/v1/user-groups', '{"name": "a",}', 400, /not valid JSON \(line 1 column 14\)/],
    ['POST', '/api/v1/user-groups', undefined, 400, /^The request body is required$/],
    ['POST', '/api/v1/user-groups', { name: 5 }, 400, /^name must be a string$/],
    ['POST', '/api/v1/user-groups', { name: ' ' }, 400, /^name must not be empty$/],
    ['POST', '/api/v1/user-groups', { name: 'a\0' }, 400, /^name must not contain control/],
    ['POST', '/api/v1/user-groups', { name: 'a', activ: true }, 400, /unknown field: activ$/],
    ['POST', '/api/v1/user-groups', ' '.repeat(2 ** 20 + 1), 413, /is over 1048576 bytes$/],
    ['GET', '/api/v1/agents?limit=101', undefined, 400, /^limit must be at most 100$/],
    ['GET', '/api/v1/agents?offset=-1', undefined, 400, /^offset must be at least 0$/],
    ['GET', '/api/v1/agents?status=up', undefined, 400, /^status must be one of: active, /],
    ['GET', '/api/v1/agents/seven', undefined, 400, /^id must be a number$/],
    ['GET', '/api/v1/agents/%zz', undefined, 400, /not correctly encoded/],
    ['GET', '/api/v1/nothing', undefined, 404, /^Route not found$/],
  ])('to %s %s names its cause (%#)', async (method, path, body, status, error) => {
    const reply = await gateway.admin.send(method, path, body);

    expect(reply.status).toBe(status);
    expect(reply.body).toEqual({
      success: false,
      error: expect.stringMatching(error),
      error_code: expect.any(String),
    });
  });
});

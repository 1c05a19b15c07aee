// What the management API shows of a fixture. A later release must show at least the same.

const ADMIN_PATHS = [
  ...['users', 'user-groups', 'api-keys', 'secrets', 'webhooks', 'peers'],
  ...['agents', 'agents?q=maps', 'persona-keys', 'personas'],
  ...['proxies', 'policies/card-numbers', 'price-overrides'],
  ...['oauth/providers', 'oauth/rules', 'oauth/clients', 'oauth/sessions', 'oauth/signing-keys'],
  'oauth/audit/logs',
];
const PROFILE_PARTS = ['', '/receipts', '/proposals', '/accesses'];

/** `admin` and `owner` have the replies that each of the two gets, by path. */
export async function readReplies(
  gateway,
  { access, agents, mail, identities, proxies, profiles },
) {
  const today = new Date().toISOString().slice(0, 10);
  const paths = [
    ...ADMIN_PATHS,
    ...['source-card', 'access', 'logs'].map((part) => `agents/${agents.id}/${part}`),
    `agents/${mail.agentId}/mailbox`,
    `agents/${mail.agentId}/secrets`,
    `agents/${identities.agentId}/identity`,
    `proxies/${proxies.llmId}/logs`,
    `user-groups/${access.groupId}/proxy-access`,
    ...['model', 'group'].map((by) => `usage?from=${today}&to=${today}&group_by=${by}`),
  ].map((path) => `/api/v1/${path}`);

  const owner = await gateway.anonymous.signIn(access.user.username, access.user.password);
  const ownPaths = PROFILE_PARTS.map((part) => `/api/profiles/${profiles.did}${part}`);
  return { admin: await read(gateway.admin, paths), owner: await read(owner, ownPaths) };
}

export async function read(api, paths: string[]): Promise<Record<string, unknown>> {
  const replies = {};
  for (const path of paths) replies[path] = await api.data('GET', path);
  return replies;
}

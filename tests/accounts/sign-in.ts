// Signing in with a provider: the providers, the rules, and the sessions that come of it.
import { startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { routerWith } from '../support/extra-router.ts';
import {
  addProvider,
  addRule,
  callbackFor,
  newUser,
  passThrough,
  signIn,
  startSignInWorld,
} from '../support/oauth.ts';
import { gateway } from '../support/shared-gateway.ts';
import { UserAgent } from '../support/user-agent.ts';

let admin, anonymous, world, idp;
beforeAll(async () => {
  ({ admin, anonymous } = gateway);
  world = await startSignInWorld(gateway);
  ({ idp } = world);
});
afterAll(() => world?.stop());

const OAUTH = '/api/v1/oauth';
const newProvider = (fields) => addProvider(gateway, { ...idp.settings, ...fields });
const withSession = (route, { session_token }) =>
  anonymous.send('POST', `${OAUTH}/${route}`, { session_token });
const statusOf = async ({ api }) => (await api.send('GET', '/api/v1/auth/me')).status;
const sessionsOf = async (user) =>
  (await admin.data('GET', `${OAUTH}/sessions/user/${user}`)).sessions;

async function attempt(provider, user, fields) {
  return anonymous.send('GET', `${await callbackFor(gateway, provider, user, fields)}&format=json`);
}

describe('a provider', () => {
  test('is filled in from its template, and its secret is never shown', async () => {
    const fields = {
      provider_type: 'github',
      client_id: 'Iv1.abc',
      client_secret: 'the client secret',
      use_template: true,
    };
    const { id } = await addProvider(gateway, fields);
    const { text, body } = await admin.send('GET', `${OAUTH}/providers/${id}`);

    expect(body.data).toMatchObject({
      enabled: true,
      has_client_secret: true,
      auth_url: 'https://github.com/login/oauth/authorize',
      redirect_uri: `${gateway.url}${OAUTH}/callback`,
      scopes: ['read:user', 'user:email'],
    });
    expect(text + (await admin.send('GET', `${OAUTH}/providers`)).text).not.toContain(
      fields.client_secret,
    );
  });

  test('is discovered from its issuer', () => {
    expect(world.provider).toMatchObject({
      token_url: `${idp.url}/token`,
      userinfo_url: `${idp.url}/me`,
    });
  });

  test('has setup notes for each type', async () => {
    const types = (await admin.data('GET', `${OAUTH}/providers/templates`)).map(
      (one) => one.provider_type,
    );
    expect(types).toEqual([
      'github',
      'google',
      'okta',
      'entra',
      'gitlab',
      'slack',
      'atlassian',
      'oidc',
      'custom',
    ]);

    for (const type of [...types, 'azure_ad']) {
      const notes = await admin.data('GET', `${OAUTH}/providers/templates/${type}/docs`);
      expect(notes.documentation).toContain(`${gateway.url}${OAUTH}/callback`);
    }
  });

  test.each([
    [{ provider_type: 'myspace' }, /^provider_type must be one of/],
    [{ issuer: undefined }, /^Give issuer, or else auth_url and token_url$/],
    [{ issuer: 'http://127.0.0.1:1' }, /^The issuer's discovery document is of no use/],
    [{ redirect_uri: 'https://elsewhere.example/steal' }, /^redirect_uri must end with/],
    [{ auth_params: { state: 'fixed' } }, /that the gateway sets itself$/],
    [{ scopes: ['two words'] }, /must be one scope/],
  ])('with %j is refused', async (fields, error) => {
    const reply = await admin.send('POST', `${OAUTH}/providers`, {
      name: 'refused',
      ...idp.settings,
      ...fields,
    });

    expect(reply.status).toBe(400);
    expect(reply.body).toMatchObject({
      code: 'VALIDATION_ERROR',
      error: expect.stringMatching(error),
    });
  });

  test('that is missing or disabled is not found', async () => {
    const { id } = await newProvider({ enabled: false });
    const replies = [
      await admin.send('GET', `${OAUTH}/providers/99999`),
      await anonymous.send('POST', `${OAUTH}/authorize`, { provider_id: id }),
    ];
    for (const reply of replies)
      expect(reply).toMatchObject({ status: 404, body: { code: 'PROVIDER_NOT_FOUND' } });
  });

  test('keeps each of several changes that are made at once', async () => {
    const path = `${OAUTH}/providers/${(await newProvider()).id}`;
    const changes = {
      name: gateway.uniqueName('renamed'),
      client_secret: 'another secret',
      auth_url: `${idp.url}/other-auth`,
      token_url: `${idp.url}/other-token`,
      userinfo_url: `${idp.url}/other-me`,
    };

    await Promise.all(
      Object.entries(changes).map(([name, value]) => admin.data('PUT', path, { [name]: value })),
    );

    const { client_secret: _secret, ...shown } = changes;
    expect(await admin.data('GET', path)).toMatchObject(shown);
  });

  test('with a wrong secret says so, and works once that is corrected', async () => {
    const provider = await world.admitUsersOf(await newProvider({ client_secret: 'wrong' }));
    expect((await attempt(provider, newUser())).body.code).toBe('INVALID_CREDENTIALS');

    await admin.data('PUT', `${OAUTH}/providers/${provider.id}`, {
      client_secret: idp.clientSecret,
    });
    expect((await attempt(provider, newUser())).status).toBe(200);
  });
});

describe('a sign-in', () => {
  test('gives a token that can be validated, refreshed and ended', async () => {
    const user = newUser();
    const session = await signIn(gateway, world.provider, user, {
      redirect_uri: world.provider.redirect_uri,
    });
    expect(session).toMatchObject({ user_identity: user, jwt_id: expect.any(String) });
    expect((await withSession('validate', session)).body.data).toMatchObject({
      valid: true,
      user_email: user,
      user_name: `Name of ${user}`,
      expires_at: session.expires_at,
    });

    const { refreshes } = idp;
    expect((await withSession('refresh', session)).body.message).toBe(
      'Token refreshed successfully',
    );
    expect(idp.refreshes).toBe(refreshes + 1);

    expect((await withSession('logout', session)).status).toBe(200);
    expect(await withSession('validate', session)).toMatchObject({
      status: 401,
      body: { code: 'SESSION_EXPIRED' },
    });
    await expect.poll(() => statusOf(session)).toBe(401);
  });

  test('ends on a page unless JSON is asked for, and a name stays text there', async () => {
    const user = newUser();
    idp.claims.set(user, { name: '<img src=x>' });
    const page = await anonymous.send('GET', await callbackFor(gateway, world.provider, user));
    expect(page.headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
    expect(page.text).toContain('&lt;img src=x&gt;');

    const asking = anonymous.with({ accept: 'application/json' });
    expect(
      await asking.data('GET', await callbackFor(gateway, world.provider, user)),
    ).toMatchObject({ user_identity: user });
  });

  test('cannot be completed twice, nor with a state that was made up', async () => {
    const path = `${await callbackFor(gateway, world.provider, newUser())}&format=json`;
    const replies = await Promise.all(
      [path, path, path.replace('state=', 'state=x')].map((one) => anonymous.send('GET', one)),
    );

    expect(replies.map(({ body }) => body.code ?? 'OK').sort()).toEqual([
      'INVALID_STATE',
      'INVALID_STATE',
      'OK',
    ]);
  });

  test('that a browser began cannot be completed in another', async () => {
    async function complete(inAnother) {
      const agent = new UserAgent();
      const headers = { 'content-type': 'application/json', 'sec-fetch-site': 'same-origin' };
      const body = JSON.stringify({ provider_id: world.provider.id });
      const begun = await agent.step(`${gateway.url}${OAUTH}/authorize`, {
        method: 'POST',
        headers,
        body,
      });
      const { location } = await passThrough(JSON.parse(begun.text).data.auth_url, newUser());
      return (inAnother ? new UserAgent() : agent).step(location);
    }

    expect((await complete(false)).status).toBe(200);
    expect(await complete(true)).toMatchObject({
      status: 400,
      text: expect.stringContaining('another browser'),
    });
  });

  test('goes back only to the address of the provider', async () => {
    const request = { provider_id: world.provider.id, redirect_uri: 'https://elsewhere.example/' };

    expect((await anonymous.send('POST', `${OAUTH}/authorize`, request)).body.error).toMatch(
      /^redirect_uri must be the provider's/,
    );
  });

  test("shows the provider's error", async () => {
    const page = await anonymous.send('GET', await callbackFor(gateway, world.provider, ''));

    expect(page).toMatchObject({
      status: 403,
      text: expect.stringContaining('refused: access_denied'),
    });
  });
});

describe('a rule', () => {
  test.each([
    ['email', 'Ann@Example.org', 'ann@example.org', 'anne@example.org'],
    ['email_domain', '@example.org', 'a@example.org', 'a@notexample.org'],
    ['email_pattern', '*@*.example.org', 'a@eu.example.org', 'a@eu.example.org.evil.example'],
    ['claim', 'groups=staff', 'staff@a.example', 'guest@a.example'],
  ])(
    'of the type %s admits its users, and nobody else',
    async (rule_type, rule_value, member, stranger) => {
      idp.claims
        .set('staff@a.example', { groups: ['all', 'staff'] })
        .set('guest@a.example', { groups: ['all'] });
      const provider = await newProvider();
      await addRule(gateway, { rule_type, rule_value, provider_id: provider.id });

      expect((await attempt(provider, member)).status).toBe(200);
      expect(await attempt(provider, stranger)).toMatchObject({
        status: 403,
        body: { error: 'No sign-in rule admits this account' },
      });
      expect(await sessionsOf(stranger)).toEqual([]);
    },
  );

  test('takes no address that the provider does not vouch for', async () => {
    const user = newUser();
    idp.claims.set(user, { email_verified: false });

    expect((await attempt(world.provider, user)).body.error).toMatch(
      /vouches for no email address/,
    );
    await expect
      .poll(() => admin.data('GET', '/api/v1/audit/records?type=oauth.sign_in.refused&limit=1'))
      .toMatchObject([{ details: { reason: expect.stringMatching(/vouches/) } }]);
  });

  test('is not passed over because the claims that it needs cannot be had', async () => {
    const userinfo = await startMockUpstream((response) => response.writeHead(503).end());
    onTestFinished(userinfo.stop);
    const provider = await addProvider(gateway, { ...idp.settings, userinfo_url: userinfo.url });
    const ofProvider = { provider_id: provider.id, rule_type: 'provider' };
    const restriction = { rule_type: 'claim', rule_value: 'groups=guests', priority: 1 };
    await addRule(gateway, { ...ofProvider, ...restriction, role: 'member' });
    await addRule(gateway, { ...ofProvider, role: 'operator' });

    expect((await attempt(provider, newUser())).body).toMatchObject({ code: 'UPSTREAM_ERROR' });
  });

  test('gives its role, which the API obeys at once', async () => {
    const [member, boss] = [newUser(), newUser()];
    const rule = await addRule(gateway, {
      rule_type: 'email',
      rule_value: boss,
      role: 'admin',
      priority: 1,
    });
    const [asMember, asBoss] = [
      await signIn(gateway, world.provider, member),
      await signIn(gateway, world.provider, boss),
    ];
    const statusAs = async ({ api }, path) => (await api.send('GET', path)).status;

    expect(await statusAs(asBoss, `${OAUTH}/providers`)).toBe(200);
    expect(await statusAs(asMember, '/api/v1/user-groups')).toBe(403);
    await admin.data('PUT', `${OAUTH}/rules/${rule.id}`, { role: 'viewer' });
    await expect.poll(() => statusAs(asBoss, `${OAUTH}/providers`)).toBe(403);
    await admin.data('DELETE', `${OAUTH}/rules/${rule.id}`);
    await expect.poll(() => statusOf(asBoss)).toBe(401);
  });

  test('decides whether a user gets the group that they ask for', async () => {
    const [user, user_group_id] = [newUser(), await gateway.createGroup()];
    expect((await attempt(world.provider, user, { user_group_id })).status).toBe(403);

    await addRule(gateway, { rule_type: 'email', rule_value: user, user_group_id, priority: -1 });
    const { api } = await signIn(gateway, world.provider, user, { user_group_id });
    expect(await api.data('GET', '/api/v1/auth/me')).toMatchObject({
      user_group_id,
      role: 'member',
    });
  });

  test.each([
    [{ rule_type: 'email_pattern', rule_value: '*@example.*' }, /must be a pattern/],
    [{ rule_type: 'email_domain', rule_value: '' }, /must be a domain/],
    [{ rule_type: 'claim', rule_value: 'groups=staff' }, /^provider_id is required/],
    [{ rule_type: 'provider' }, /^provider_id is required/],
  ])('that would admit strangers is refused: %j', async (fields, error) => {
    expect((await admin.send('POST', `${OAUTH}/rules`, fields)).body.error).toMatch(error);
  });
});

test("a provider's user is never the local user of the same name, and has no password", async () => {
  const local = await gateway.createUser('admin', { email: newUser() });
  const { email } = await local.api.data('GET', '/api/v1/auth/me');
  const { api } = await signIn(gateway, world.provider, email);

  expect(await api.data('GET', '/api/v1/auth/me')).toMatchObject({
    role: 'member',
    provider_id: world.provider.id,
  });
  const change = { current_password: 'anything', new_password: 'long enough to pass' };
  expect((await api.send('POST', '/api/v1/auth/change-password', change)).status).toBe(409);
});

test('sessions are listed, counted, revoked and cleaned up', async () => {
  const provider = await world.admitUsersOf(await newProvider());
  const user = newUser();
  const before = await admin.data('GET', `${OAUTH}/sessions/stats`);
  const [stale, revoked, kept] = [
    await signIn(gateway, provider, user),
    await signIn(gateway, provider, user),
    await signIn(gateway, provider, user),
  ];
  const [, revokedRow, staleRow] = await sessionsOf(user);
  expect(revokedRow).toMatchObject({ provider_name: provider.name, user_email: user });

  await admin.data('DELETE', `${OAUTH}/sessions/${revokedRow.id}`);
  await gateway.sql('update auth.sessions set expires_at = now() where number = $1', [staleRow.id]);
  expect([await statusOf(stale), await statusOf(revoked), await statusOf(kept)]).toEqual([
    401, 401, 200,
  ]);
  const countOf = async (query) =>
    (await admin.data('GET', `${OAUTH}/providers/${provider.id}/sessions${query}`)).total;
  expect([
    await countOf(''),
    await countOf('?active=true'),
    await countOf('?active=false'),
  ]).toEqual([2, 1, 1]);
  expect(await admin.data('GET', `${OAUTH}/sessions/stats`)).toEqual({
    total_sessions: before.total_sessions + 2,
    active_sessions: before.active_sessions + 1,
    expired_sessions: 1,
    unique_users: before.unique_users + 1,
  });

  await expect
    .poll(() => admin.data('GET', '/api/v1/audit/records?type=oauth.session.expired'))
    .toHaveLength(1);
  expect((await admin.send('POST', `${OAUTH}/sessions/cleanup`)).body).toMatchObject({
    data: { deleted_count: 1 },
    message: 'Cleaned up 1 expired sessions',
  });
  expect(await countOf('')).toBe(1);
});

test('a new signing key ends no session', async () => {
  const kidOf = ({ session_token }) =>
    JSON.parse(Buffer.from(session_token.split('.')[0], 'base64url')).kid;
  const earlier = await signIn(gateway, world.provider, newUser());
  const { kid } = await admin.data('POST', `${OAUTH}/signing-keys/rotate`);
  const later = await signIn(gateway, world.provider, newUser());

  expect(kidOf(later)).toBe(kid);
  expect([await statusOf(earlier), await statusOf(later)]).toEqual([200, 200]);
  const { keys } = (await anonymous.send('GET', '/.well-known/jwks.json')).body;
  expect(keys.map((key) => key.kid)).toEqual(expect.arrayContaining([kid, kidOf(earlier)]));
  expect(kidOf(earlier)).not.toBe(kid);
});

describe('the default limits', () => {
  const UNSET = Object.fromEntries(
    ['FLOW', 'TOKEN', 'MANAGEMENT', 'AUDIT'].map((name) => [`WAYPOST_OAUTH_${name}_LIMIT`, '']),
  );
  beforeAll(async () => {
    await gateway.stack.supervisor.stop('auth');
    await gateway.stack.supervisor.start(gateway.stack.service('auth', 'auth', UNSET));
    await gateway.stack.untilHealthy();
  });

  async function untilRefused(send) {
    for (let count = 0; count <= 200; count++) {
      const reply = await send(count);
      if (reply.status === 429) return { count, ...reply };
    }
    return { count: Infinity };
  }
  const begin = (api) => api.send('POST', `${OAUTH}/authorize`, { provider_id: world.provider.id });
  const from = (address, api) => api.with({ 'x-forwarded-for': address });

  test('allow ten sign-ins a minute to an address, which only a trusted proxy can name', async () => {
    const { url } = await routerWith(gateway, { WAYPOST_TRUSTED_PROXIES: '' });
    const refusal = await untilRefused((count) =>
      begin(from(`203.0.113.${count}`, anonymous.at(url))),
    );
    expect(refusal).toMatchObject({ count: 10, body: { code: 'RATE_LIMIT_EXCEEDED' } });
    expect(Number(refusal.headers.get('retry-after'))).toBeGreaterThan(0);

    // The gateway's first router trusts loopback.
    expect((await begin(anonymous)).status).toBe(429);
    expect((await begin(from('203.0.113.1', anonymous))).status).toBe(200);

    // Whoever has one IPv6 address has its whole /64.
    const fromIpv6 = (address) => begin(from(`2001:db8:${address}`, anonymous));
    expect(await untilRefused((count) => fromIpv6(`0:1::${count}`))).toMatchObject({ count: 10 });
    expect((await fromIpv6('0:2::1')).status).toBe(200);
  });
});

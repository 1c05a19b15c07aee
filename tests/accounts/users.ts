// Signing in, users and their roles, groups and API keys.
import { once } from 'node:events';
import { request } from 'node:http';

import * as jose from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';

import { gateway } from '../support/shared-gateway.ts';

let admin;
beforeAll(() => {
  admin = gateway.admin;
});

const statusOfMe = async (api) => (await api.send('GET', '/api/v1/auth/me')).status;
const latest = (type) => admin.data('GET', `/api/v1/audit/records?type=${type}&limit=1`);

function login(username, password, address = '192.0.2.1') {
  const client = gateway.anonymous.with({ 'x-forwarded-for': address });
  return client.send('POST', '/api/v1/auth/login', { username, password });
}

describe('signing in', () => {
  test('gives a token that verifies against the published keys', async () => {
    const { data } = (await login('admin', gateway.adminPassword)).body;
    const jwks = (await gateway.anonymous.send('GET', '/.well-known/jwks.json')).body;

    const { payload } = await jose.jwtVerify(data.token, jose.createLocalJWKSet(jwks), {
      issuer: gateway.url,
      audience: `${gateway.url}/api/v1`,
    });

    expect(data.user).toMatchObject({ id: 1, username: 'admin', role: 'admin' });
    expect(data.expires_at).toBe(new Date(payload.exp * 1000).toISOString());
    expect(payload.exp - payload.iat).toBeCloseTo(24 * 3600, -1);
    expect(Object.keys(jwks.keys[0]).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
  });

  test('fails in the same words for a wrong password and an unknown user, and is audited', async () => {
    const { username } = await gateway.createUser('viewer');

    const wrong = await login(username, 'not the password', '192.0.2.7');
    await expect
      .poll(() => latest('login.failed'))
      .toMatchObject([
        { target_name: username, source_ip: '192.0.2.7', details: { reason: 'wrong password' } },
      ]);
    const unknown = await login('a password in the wrong box', 'x');

    expect([wrong.status, unknown.status]).toEqual([401, 401]);
    expect(unknown.text).toBe(wrong.text);
    await expect
      .poll(() => latest('login.failed'))
      .toMatchObject([{ target_name: null, details: { reason: 'unknown user' } }]);
  });

  test('is throttled after five failures, even if they come at once', async () => {
    // With the product's own hash, every guess is under way before the first is counted.
    const [username, password] = ['victim', 'the right password'];
    await admin.data('POST', '/api/v1/users', { username, password, role: 'viewer' });

    const guesses = await Promise.all(
      Array.from({ length: 12 }, (_, n) => login(username, `guess ${n}`, '192.0.2.20')),
    );
    const right = await login(username, password, '192.0.2.20');
    const elsewhere = await login(username, password, '192.0.2.21');

    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(5);
    expect(guesses.filter(({ status }) => status === 429)).toHaveLength(7);
    expect(right.status).toBe(429);
    expect(Number(right.headers.get('retry-after'))).toBeGreaterThan(0);
    expect(elsewhere.status).toBe(200);
    // Postgres takes this for the same name, though JavaScript does not.
    expect((await login(username.replace('i', 'İ'), password, '192.0.2.20')).status).toBe(429);

    await gateway.sql('update auth.login_failures set window_ends_at = now()');
    expect((await login(username, password, '192.0.2.20')).status).toBe(200);
  });

  test.each([
    ['an address that tries many accounts', 'address:%', 50, '192.0.2.30'],
    ['an account that many addresses try', 'account:%', 100, '192.0.2.31'],
  ])('is throttled for %s', async (name, scope, limit, secondAddress) => {
    const { username, password } = await gateway.createUser('viewer');
    await gateway.sql('delete from auth.login_failures');
    await login(name.startsWith('an address') ? 'other' : username, 'guess', '192.0.2.30');

    await gateway.sql('update auth.login_failures set failures = $1 where scope like $2', [
      limit,
      scope,
    ]);

    expect((await login(username, password, secondAddress)).status).toBe(429);
  });

  test('counts the addresses of one IPv6 /64 as one', async () => {
    const { username, password } = await gateway.createUser('viewer');
    for (let host = 1; host <= 5; host++) await login(username, 'guess', `2001:db8::${host}`);

    expect((await login(username, password, '2001:db8::6')).status).toBe(429);
    expect((await login(username, password, '2001:db8:0:1::6')).status).toBe(200);
  });

  test('takes a forwarded address only from a trusted proxy', async () => {
    const { username } = await gateway.createUser('viewer');
    const headers = { 'content-type': 'application/json', 'x-forwarded-for': '192.0.2.99' };
    const untrusted = { method: 'POST', headers, localAddress: '127.0.0.2', agent: false };

    const attempt = request(`${gateway.url}/api/v1/auth/login`, untrusted);
    attempt.end(JSON.stringify({ username, password: 'guess' }));
    const [response] = await once(attempt, 'response');

    expect(response.resume().statusCode).toBe(401);
    await expect
      .poll(() => latest('login.failed'))
      .toMatchObject([{ target_name: username, source_ip: '127.0.0.2' }]);
  });

  test('ignores the case of the name, and how accents are composed', async () => {
    const user = { username: 'Renee', password: 'crème brûlée'.normalize('NFC'), role: 'viewer' };
    await admin.data('POST', '/api/v1/users', user);

    expect((await login(' renee ', user.password.normalize('NFD'))).status).toBe(200);
  });
});

describe('a session', () => {
  test('is refreshed, and ends with all its tokens at logout', async () => {
    const { api, username, password } = await gateway.createUser('viewer');
    const otherSession = await gateway.anonymous.signIn(username, password);
    const refreshed = api.withToken((await api.data('POST', '/api/v1/auth/refresh')).token);
    expect(refreshed.headers).not.toEqual(api.headers);
    expect(await refreshed.data('GET', '/api/v1/auth/me')).toMatchObject({ username });

    await api.data('POST', '/api/v1/auth/logout');

    expect([await statusOfMe(api), await statusOfMe(refreshed)]).toEqual([401, 401]);
    expect(await statusOfMe(otherSession)).toBe(200);
  });

  test('cannot be used or refreshed once it has expired', async () => {
    const { api, id } = await gateway.createUser('viewer');
    await gateway.sql('update auth.sessions set expires_at = now() where user_id = $1', [id]);

    expect(await statusOfMe(api)).toBe(401);
    expect((await api.send('POST', '/api/v1/auth/refresh')).status).toBe(401);
  });

  test('cannot be forged', async () => {
    const token = admin.headers.authorization.slice('Bearer '.length);
    const [header, claims] = [jose.decodeProtectedHeader(token), jose.decodeJwt(token)];
    const encode = (value) => jose.base64url.encode(JSON.stringify(value));
    const { privateKey } = await jose.generateKeyPair('RS256');

    const forgeries = [
      await new jose.SignJWT(claims).setProtectedHeader(header).sign(privateKey),
      `${encode({ ...header, alg: 'none' })}.${encode(claims)}.`,
      token.replace(/\..*\./, `.${encode({ ...claims, exp: claims.exp + 1 })}.`),
      `${encode(header)}.garbage`,
    ];

    for (const forgery of forgeries) expect(await statusOfMe(admin.withToken(forgery))).toBe(401);
  });

  test('outlives a change of password, which ends every other', async () => {
    const { api, username, password } = await gateway.createUser('viewer');
    const otherSession = await gateway.anonymous.signIn(username, password);
    await statusOfMe(otherSession);
    const change = (current_password, new_password) =>
      api.send('POST', '/api/v1/auth/change-password', { current_password, new_password });

    expect((await change('wrong', 'a new password')).body.error).toBe('current_password is wrong');
    expect((await change(password, 'short')).body.error).toMatch(/new_password .* at least 8/);
    expect((await change(password, 'a new password')).status).toBe(200);

    expect([await statusOfMe(api), await statusOfMe(otherSession)]).toEqual([200, 401]);
    expect((await login(username, password)).status).toBe(401);
    expect((await login(username, 'a new password')).status).toBe(200);
  });

  test.each([
    ['deactivated', 'PUT', { active: false }],
    ['given a new password', 'PUT', { password: 'set by an admin' }],
    ['deleted', 'DELETE', undefined],
  ])('ends when its user is %s', async (_name, method, body) => {
    const { api, id, username, password } = await gateway.createUser('viewer');
    await statusOfMe(api);

    await admin.data(method, `/api/v1/users/${id}`, body);

    expect(await statusOfMe(api)).toBe(401);
    expect((await login(username, password)).status).toBe(401);
  });

  test("has its user's current role, not the one in its token", async () => {
    const { api, id } = await gateway.createUser('admin');
    expect((await api.send('GET', '/api/v1/users')).status).toBe(200);

    await admin.data('PUT', `/api/v1/users/${id}`, { role: 'viewer' });

    expect((await api.send('GET', '/api/v1/users')).status).toBe(403);
  });
});

describe('users', () => {
  test('are listed without anything of their passwords', async () => {
    const { id, username } = await gateway.createUser('operator', { email: 'ops@example.com' });

    const { users, total } = await admin.data('GET', `/api/v1/users?username=${username}`);

    expect(total).toBe(1);
    expect(users).toEqual([
      {
        id,
        username,
        email: 'ops@example.com',
        role: 'operator',
        user_group_id: null,
        provider_id: null,
        active: true,
        created_at: expect.any(String),
        updated_at: expect.any(String),
      },
    ]);
  });

  test.each([
    [{ username: 'ADMIN' }, 409, 'This username is taken'],
    [{ role: 'root' }, 400, 'role must be one of: admin, operator, viewer, member'],
    [{ email: 'nope' }, 400, 'email must be an email address'],
    [{ user_group_id: 99999 }, 404, 'User group not found'],
  ])('cannot be created with %j', async (fields, status, error) => {
    const user = { username: 'someone', password: 'long enough', role: 'viewer', ...fields };

    expect(await admin.send('POST', '/api/v1/users', user)).toMatchObject({
      status,
      body: { error },
    });
  });

  test.each([
    ['PUT', { role: 'operator' }],
    ['PUT', { active: false }],
    ['DELETE', undefined],
  ])('always include an admin: %s %j is refused', async (method, body) => {
    const reply = await admin.send(method, '/api/v1/users/1', body);

    expect(reply.status).toBe(409);
    expect(reply.body.error).toMatch(/last active admin/);
    expect(await admin.data('GET', '/api/v1/auth/me')).toMatchObject({
      role: 'admin',
      active: true,
    });
  });
});

describe('user groups', () => {
  test('are created, read, changed in part, listed and deleted', async () => {
    const name = `Équipe <b>"R&D"</b>'; drop table --`;
    const group = await admin.data('POST', '/api/v1/user-groups', { name, description: 'a\nb' });
    const path = `/api/v1/user-groups/${group.id}`;
    expect(group).toMatchObject({ name, description: 'a\nb', active: true });

    await admin.data('PUT', path, { active: false });
    const list = await admin.data('GET', `/api/v1/user-groups/?name=${encodeURIComponent(name)}`);
    expect(list).toMatchObject({ total: 1, user_groups: [{ description: 'a\nb', active: false }] });

    await admin.data('DELETE', path);
    expect((await admin.send('GET', path)).status).toBe(404);
  });

  test('have names that differ by more than case', async () => {
    await admin.data('POST', '/api/v1/user-groups', { name: 'Ärzte' });

    expect((await admin.send('POST', '/api/v1/user-groups', { name: 'äRZTE' })).status).toBe(409);
  });
});

describe('API keys', () => {
  test('are shown once, and listed by their prefix', async () => {
    const groupId = await gateway.createGroup();
    const fields = { name: 'Production', user_group_id: groupId, expires_in_days: 90 };

    const { key, api_key: created } = await admin.data('POST', '/api/v1/api-keys', fields);
    const list = await admin.send('GET', `/api/v1/api-keys?user_group_id=${groupId}`);

    expect(key).toMatch(/^uag_[A-Za-z0-9]{43}$/);
    expect(created).toMatchObject({ key_prefix: key.slice(0, 8), active: true });
    const days = (Date.parse(created.expires_at) - Date.parse(created.created_at)) / 86_400_000;
    expect(days).toBeCloseTo(90, 2);
    expect(list.body.data).toEqual({ api_keys: [created], total: 1, limit: 50, offset: 0 });
    expect(list.text).not.toContain(key.slice(8));
  });

  test('stay listed when revoked, and not when deleted', async () => {
    const { keyId } = await gateway.createKey();
    const path = `/api/v1/api-keys/${keyId}`;

    const revoked = await admin.data('POST', `${path}/revoke`);
    expect(revoked).toMatchObject({ active: false, revoked_at: expect.any(String) });
    expect(await admin.data('POST', `${path}/revoke`)).toEqual(revoked);

    await admin.data('DELETE', path);
    expect((await admin.send('GET', path)).status).toBe(404);
  });

  test('are paged and counted exactly when thousands come and go', async () => {
    const [kept, deleted] = [await gateway.createGroup(), await gateway.createGroup()];
    await gateway.sql(`
      insert into auth.api_keys (name, description, user_group_id, key_prefix, key_hash)
      select '', '', case when n % 3 = 0 then ${deleted} else ${kept} end, '', sha256(n::text::bytea)
      from generate_series(1, 2500) as n`);
    await admin.data('DELETE', `/api/v1/user-groups/${deleted}`);

    const ids = (await gateway.sql('select id from auth.api_keys order by id')).map(({ id }) => id);
    for (const offset of [0, 650, ids.length - 1, ids.length]) {
      const { api_keys, total } = await admin.data('GET', `/api/v1/api-keys?offset=${offset}`);
      expect(api_keys.map(({ id }) => id)).toEqual(ids.slice(offset, offset + 50));
      expect(total).toBe(ids.length);
    }
  });

  test.each([
    [{ user_group_id: 99999 }, 404, /User group not found/],
    [{ expires_in_days: 0 }, 400, /expires_in_days must be at least 1/],
    [{ expires_at: '2001-01-01T00:00:00Z' }, 400, /expires_at must be in the future/],
    [{ expires_at: 'tomorrow' }, 400, /expires_at must be a time such as/],
    [{ expires_at: '2099-01-01T00:00:00Z', expires_in_days: 1 }, 400, /not both/],
  ])('cannot be created with %j', async (fields, status, error) => {
    const key = { user_group_id: await gateway.createGroup(), ...fields };

    const reply = await admin.send('POST', '/api/v1/api-keys', key);

    expect(reply.status).toBe(status);
    expect(reply.body.error).toMatch(error);
  });
});

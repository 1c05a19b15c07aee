// A user's access and refresh tokens.
import { startMockAgent } from '@waypost/testkit';
import { describe, expect, test } from 'vitest';

import { initialize, MCP_HEADERS } from '../../support/mcp.ts';
import { App, callWith, newUser } from '../../support/oauth.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { app, atSecond, atServer, INVALID_GRANT, proxy, status, world } from './world.ts';

describe("a proxy's token", () => {
  test('opens no other proxy, no agent, not /mcp and not the API, even for an admin', async () => {
    await using agent = await startMockAgent();
    const exposed = await gateway.expose({ url: agent.url });
    await gateway.admin.data('POST', `/api/v1/agents/${exposed.agent.id}/access`, {
      user_group_id: world.groupId,
    });
    const user = newUser();
    const rule = {
      rule_type: 'email',
      rule_value: user,
      role: 'admin',
      user_group_id: world.groupId,
      priority: 9,
    };
    await gateway.admin.data('POST', '/api/v1/oauth/rules', rule);
    const tokens = await app.signIn(user);
    const api = gateway.anonymous.withToken(tokens.access_token);

    expect(await status(tokens)).toBe(200);
    const replies = [
      await callWith(gateway, await world.addProxy(), tokens.access_token),
      await api.say(exposed.agent.name),
      await api.with(MCP_HEADERS).send('POST', '/mcp', initialize()),
      await api.send('GET', '/api/v1/users'),
      await api.send('GET', '/api/v1/auth/me'),
      await api.send('POST', '/api/v1/auth/refresh'),
      await gateway.anonymous.withKey(tokens.access_token).send('GET', '/api/v1/proxies'),
      await gateway.anonymous.send('POST', '/api/v1/oauth/validate', {
        session_token: tokens.access_token,
      }),
    ];
    expect(replies.map((reply) => reply.status)).toEqual(replies.map(() => 401));
  });

  test('stops when its proxy turns OAuth off', async () => {
    const own = await world.addProxy();
    const client = await App.register(gateway, own);
    const tokens = await client.signIn(newUser());
    await gateway.admin.data('PUT', `/api/v1/proxies/${own.id}`, {
      config: { oauth_proxy_enabled: false },
    });

    await expect.poll(() => status(tokens, own)).toBe(401);
    expect((await client.refresh(tokens)).status).toBe(400);
  });

  test('is described to its own client alone, which can revoke it', async () => {
    const tokens = await app.signIn(newUser());
    const stranger = await App.register(gateway, proxy);
    const as = (client, endpoint) =>
      atServer(endpoint, { ...client.credentials, token: tokens.access_token });

    expect((await as(stranger, 'introspect')).body).toEqual({ active: false });
    await as(stranger, 'revoke');
    expect((await as(app, 'introspect')).body).toMatchObject({
      active: true,
      aud: proxy.url,
      scope: 'read write',
    });
    expect(await status(tokens)).toBe(200);

    expect((await as(app, 'revoke')).status).toBe(200);
    await expect.poll(() => status(tokens)).toBe(401);
    expect((await as(app, 'introspect')).body).toEqual({ active: false });
  });

  test('outlasts a new signing key', async () => {
    const tokens = await app.signIn(newUser());
    await gateway.admin.data('POST', '/api/v1/oauth/signing-keys/rotate');

    expect([await status(tokens), await status((await app.refresh(tokens)).body)]).toEqual([
      200, 200,
    ]);
  });
});

describe('a refresh token', () => {
  const passOneMinute = () =>
    gateway.sql(`update auth.oauth_records set consumed_at = consumed_at - interval '1 minute'
                 where consumed_at is not null`);
  async function refreshed(tokens, client = app) {
    const reply = await client.refresh(tokens);
    expect(reply.status).toBe(200);
    return reply.body;
  }

  test('is replaced by its use, and another use a minute later ends the session', async () => {
    const first = await app.signIn(newUser());
    const renewed = await refreshed(first);
    expect(await status(renewed)).toBe(200);
    await passOneMinute();

    expect(await app.refresh(first)).toMatchObject(INVALID_GRANT);
    expect(await app.refresh(renewed)).toMatchObject(INVALID_GRANT);
    await expect.poll(() => status(renewed)).toBe(401);
  });

  test('can be sent again at once, and the client may keep any of the replies', async () => {
    const twin = new App(atSecond(app.base), app.registration);
    for (const kept of [0, 1, 2]) {
      const first = await app.signIn(newUser());
      const replies = await Promise.all([app, twin].map((client) => refreshed(first, client)));
      replies.push(await refreshed(first));
      await passOneMinute();

      expect(await status(await refreshed(replies[kept]))).toBe(200);
    }
  });

  test('that two parties have used does not give each a session of its own', async () => {
    const first = await app.signIn(newUser());
    const [own, copied] = [await refreshed(first), await refreshed(first)];
    const latest = await refreshed(copied);
    await passOneMinute();

    expect(await app.refresh(own)).toMatchObject(INVALID_GRANT);
    expect(await app.refresh(latest)).toMatchObject(INVALID_GRANT);
  });
});

// From an authorization request to its code.
import { describe, expect, test } from 'vitest';

import { addRule, App, APP_CALLBACK, newUser, passThrough } from '../../support/oauth.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { UserAgent } from '../../support/user-agent.ts';
import { app, atSecond, atServer, INVALID_GRANT, proxy, status, world } from './world.ts';

const isBack = ({ href }) => href.startsWith(APP_CALLBACK);

describe('a code', () => {
  test('works once, and a second use ends what the first was given', async () => {
    const fields = await app.authorize(newUser());
    const { body: tokens } = await app.token(fields);
    expect(await status(tokens)).toBe(200);

    expect(await app.token(fields)).toMatchObject(INVALID_GRANT);
    await expect.poll(() => status(tokens)).toBe(401);
  });

  test('works at most once when two replicas get it together', async () => {
    const fields = await app.authorize(newUser());
    const twin = new App(atSecond(app.base), app.registration);
    const replies = await Promise.all([app, twin, app, twin].map((client) => client.token(fields)));

    const refusals = replies.filter((reply) => reply.status !== 200);
    expect(refusals.length).toBeGreaterThanOrEqual(3);
    for (const refusal of refusals) expect(refusal).toMatchObject(INVALID_GRANT);
  });

  test.each([
    ['a wrong verifier', { code_verifier: 'w'.repeat(43) }, 'invalid_grant'],
    ['no verifier', { code_verifier: '' }, 'invalid_grant'],
    ['another redirect', { redirect_uri: `${APP_CALLBACK}/other` }, 'invalid_grant'],
    ['a wrong client secret', { client_secret: 'wrong' }, 'invalid_client'],
  ])('is refused with %s', async (_name, change, error) => {
    expect((await app.token({ ...(await app.authorize(newUser())), ...change })).body.error).toBe(
      error,
    );
  });

  test('is of no use to another client, nor for another proxy', async () => {
    const other = await world.addProxy();
    const thief = await App.register(gateway, proxy);
    expect(await thief.token(await app.authorize(newUser()))).toMatchObject(INVALID_GRANT);

    const elsewhere = {
      ...app.credentials,
      ...(await app.authorize(newUser())),
      resource: other.url,
    };
    expect((await atServer('token', elsewhere)).body.error).toBe('invalid_target');
  });
});

describe('an authorization request', () => {
  describe.each([
    ['no PKCE', { code_challenge: '', code_challenge_method: '' }, 'invalid_request'],
    ['plain PKCE', { code_challenge_method: 'plain' }, 'invalid_request'],
    ['no user at hand', { prompt: 'none' }, 'login_required'],
    ['the implicit flow', { response_type: 'token' }, 'unsupported_response_type'],
  ])('with %s', (_name, change, error) => {
    test('goes back with an error and the issuer, to a redirect that an admin listed', async () => {
      const listing = await world.addProxy({ oauth_proxy_allowed_redirects: [APP_CALLBACK] });
      const { url, state } = (await App.register(gateway, listing)).request(change);
      const { location } = await new UserAgent().step(url);

      const answer = new URLSearchParams(location.search || location.hash.slice(1));
      expect(Object.fromEntries(answer)).toMatchObject({ error, state, iss: gateway.url });
    });

    test('ends on a page, and leads to no other redirect', async () => {
      for (const response_mode of ['', 'form_post']) {
        const page = await new UserAgent().step(app.request({ ...change, response_mode }).url);

        expect(page).toMatchObject({ status: 400, location: false });
        expect(page.text).toContain(error);
        expect(page.text).not.toContain(APP_CALLBACK);
      }
    });
  });

  test('for no proxy does not lead anywhere with an error either', async () => {
    const { url } = new App(`${gateway.url}/oauth`, app.registration).request({
      scope: 'openid',
      prompt: 'none',
    });

    expect(await new UserAgent().step(url)).toMatchObject({
      status: 400,
      location: false,
      text: expect.stringContaining('login_required'),
    });
  });

  test('with a redirect that is not registered, or not allowed, leads nowhere', async () => {
    const strict = await world.addProxy({
      oauth_proxy_allowed_redirects: ['https://listed.example/cb'],
    });
    const unregistered = app.request({ redirect_uri: 'https://evil.example/cb' }).url;
    const unlisted = new App(app.base.replace(/\d+$/, strict.id), app.registration).request().url;

    for (const url of [unregistered, unlisted]) {
      expect(await new UserAgent().step(url)).toMatchObject({
        status: 400,
        location: false,
        text: expect.stringContaining('redirect_uri'),
      });
    }
    await expect(App.register(gateway, strict)).rejects.toThrow(/invalid_redirect_uri/);
  });

  test('may use any port on loopback', async () => {
    const cli = await App.register(gateway, proxy, {
      redirect_uris: ['http://127.0.0.1:1/cb'],
      token_endpoint_auth_method: 'none',
    });

    expect(
      await status(await cli.signIn(newUser(), { redirect_uri: 'http://127.0.0.1:2/cb' })),
    ).toBe(200);
  });

  test.each(['http://app.example/cb', 'javascript:alert(1)', 'https://app.example/cb#part', '/cb'])(
    'cannot be registered for %s',
    async (uri) => {
      await expect(App.register(gateway, proxy, { redirect_uris: [uri] })).rejects.toThrow(
        /invalid_redirect_uri/,
      );
    },
  );

  test('of a user whom no rule admits, or whose group lacks the proxy, is denied', async () => {
    const ungranted = await gateway.admin.data('POST', '/api/v1/proxies', {
      ...{ name: 'ungranted', type: 'mcp', target: world.server.url },
      config: { oauth_proxy_enabled: true, oauth_proxy_provider_id: world.provider.id },
    });

    await expect(app.authorize(newUser('elsewhere.example'))).rejects.toThrow(
      /error=access_denied.*No\+sign-in\+rule/,
    );
    await expect((await App.register(gateway, ungranted)).authorize(newUser())).rejects.toThrow(
      /error=access_denied.*no\+access/,
    );
  });

  test('passes over a rule whose group is inactive', async () => {
    const user = newUser();
    const user_group_id = await gateway.createGroup({ active: false });
    const access = `/api/v1/user-groups/${user_group_id}/proxy-access`;
    await gateway.admin.data('POST', access, { proxy_config_id: proxy.id });
    await addRule(gateway, { rule_type: 'email', rule_value: user, priority: 1, user_group_id });

    expect(await status(await app.signIn(user))).toBe(200);
  });

  test('can have each step served by another replica', async () => {
    let count = 0;
    const agent = new UserAgent((url, init) =>
      fetch(url.origin === gateway.url && count++ % 2 ? atSecond(url) : url, init),
    );
    const { url, verifier, redirect_uri } = app.request();
    const code = (await passThrough(url, newUser(), { agent })).location.searchParams.get('code');
    const twin = new App(atSecond(app.base), app.registration);
    const { body } = await twin.token({
      grant_type: 'authorization_code',
      code,
      redirect_uri,
      code_verifier: verifier,
    });

    expect(count).toBeGreaterThanOrEqual(5);
    expect(await status((await app.refresh(body)).body)).toBe(200);
  });
});

describe('consent', () => {
  const firstPage = (client, agent = new UserAgent()) =>
    agent.open(client.request().url, { stopsAt: isBack });

  test('is asked before the provider is, and shows the client as text', async () => {
    const page = await firstPage(
      await App.register(gateway, proxy, { client_name: '<b>Bank</b>' }),
    );

    expect(page.url.origin).toBe(gateway.url);
    for (const text of ['&lt;b&gt;Bank&lt;/b&gt;', APP_CALLBACK, proxy.name, 'offline_access'])
      expect(page.text).toContain(text);
    expect(page.headers.get('x-frame-options')).toBe('DENY');
  });

  test("warns if the client will hold the provider's own token", async () => {
    const handingOut = await world.addProxy({ oauth_proxy_mode: 'upstream' });
    const warning = /can use that outside this gateway/;

    expect((await firstPage(await App.register(gateway, handingOut))).text).toMatch(warning);
    expect((await firstPage(app)).text).not.toMatch(warning);
  });

  test('spells out a host that only looks like another', async () => {
    const redirect_uris = ['https://\u0430pp.example/callback'];
    const { text } = await firstPage(await App.register(gateway, proxy, { redirect_uris }));

    expect(text).toContain('https://xn--pp-6kc.example/callback');
  });

  test('to one client does not cover another', async () => {
    const agent = new UserAgent();
    await passThrough(app.request().url, newUser(), { agent });

    expect((await firstPage(await App.register(gateway, proxy), agent)).text).toContain(
      'Allow Chatbot?',
    );
  });

  test('can be denied', async () => {
    const agent = new UserAgent();
    const { location } = await agent.submit(await firstPage(app, agent), {}, { stopsAt: isBack });

    expect(location.searchParams.get('error')).toBe('access_denied');
  });

  test('cannot be given by another browser, or by another site', async () => {
    const agent = new UserAgent();
    const page = await firstPage(app, agent);
    const allow = { provider: world.provider.id };

    expect((await new UserAgent().submit(page, allow)).status).toBe(400);
    expect(
      (await agent.submit(page, allow, { headers: { 'sec-fetch-site': 'cross-site' } })).status,
    ).toBe(400);
  });

  test("does not let another browser bring the provider's answer", async () => {
    const agent = new UserAgent();
    const toProvider = ({ origin }) => origin === world.idp.url;
    const { location } = await agent.submit(
      await firstPage(app, agent),
      { provider: world.provider.id },
      { stopsAt: toProvider },
    );
    const victim = newUser();
    const page = await passThrough(location, victim, { stopsAt: isBack });

    expect(page).toMatchObject({ status: 400, text: expect.stringContaining('another browser') });
    expect((await gateway.admin.data('GET', `/api/v1/oauth/sessions/user/${victim}`)).total).toBe(
      0,
    );
  });

  test('is left out only for a redirect that an admin has listed', async () => {
    const quiet = { oauth_proxy_require_consent: false };
    const listed = await world.addProxy({
      ...quiet,
      oauth_proxy_allowed_redirects: [APP_CALLBACK],
    });
    const originFor = async (target) =>
      (await firstPage(await App.register(gateway, target))).url.origin;

    expect(await originFor(listed)).toBe(world.idp.url);
    expect(await originFor(await world.addProxy(quiet))).toBe(gateway.url);
  });
});

test('a sign-in that Postgres breaks off is answered as an outage, not as a fault', async () => {
  const own = await world.addProxy();
  const client = await App.register(gateway, own);
  await gateway.sql(`
    create function auth.shut_down() returns trigger language plpgsql
      as 'begin raise admin_shutdown; end';
    create trigger shut_down before insert on auth.sessions for each row
      when (new.proxy_id = ${own.id}) execute function auth.shut_down()`);

  const page = await passThrough(client.request().url, newUser());

  expect(page.status).toBe(503);
  expect(page.text).toContain('The database is not available');
});

// The pages of a sign-in, with a real browser's cookies, redirects and content security policy.
import { serveOnLoopback } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { App, newUser, statusWith } from '../../support/oauth.ts';
import { browser, gateway, signInWorld as world } from './world.ts';

const NAME = '<img src=x onerror=alert(1)> Notes';

let proxy, site, app;

/** A page in a browser of its own. `complaints` are what its policy has blocked. */
async function newPage() {
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const complaints = [];
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
  );
  return Object.assign(page, { complaints });
}

async function signInAtProvider(page, user) {
  await page.getByLabel('Account').fill(user);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

async function resultOn(page) {
  await page.waitForURL(`${site.url}/back?*`);
  return Object.fromEntries(new URL(page.url()).searchParams);
}

describe('Sign-in pages', () => {
  beforeAll(async () => {
    proxy = await world.addProxy();
    site = await serveOnLoopback((_request, response) =>
      response.setHeader('content-type', 'text/html').end('<title>App</title>'),
    );
    app = await App.register(gateway, proxy, {
      client_name: NAME,
      redirect_uris: [`${site.url}/back`],
    });
  });
  afterAll(() => site?.stop());

  test('a user allows a client, signs in, and the client gets a working token', async () => {
    const page = await newPage();
    const { url, verifier, redirect_uri } = app.request();
    await page.goto(url);
    expect(await page.getByRole('heading').textContent()).toBe(`Allow ${NAME}?`);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.locator('.warning').textContent()).toContain('your own device');

    await page.getByRole('button', { name: `Continue with ${world.provider.name}` }).click();
    await signInAtProvider(page, newUser());
    const { code } = await resultOn(page);
    const { body } = await app.token({
      grant_type: 'authorization_code',
      code,
      redirect_uri,
      code_verifier: verifier,
    });
    expect(await statusWith(gateway, proxy, body.access_token)).toBe(200);
    expect(page.complaints).toEqual([]);
  });

  test('a user denies a client with the keyboard', async () => {
    const page = await newPage();
    await page.goto(app.request().url);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);

    expect(await resultOn(page)).toMatchObject({ error: 'access_denied' });
  });

  test("a link to the provider's login is of no use in another browser", async () => {
    const [sender, victim] = [await newPage(), await newPage()];
    await sender.goto(app.request().url);
    const leaving = sender.waitForRequest(`${world.idp.url}/auth?*`);
    await sender.getByRole('button', { name: 'Continue' }).click();

    await victim.goto((await leaving).url());
    await signInAtProvider(victim, newUser());
    expect(await victim.getByRole('alert').textContent()).toContain('begun in another browser');
  });

  test('another site can neither frame the consent page nor send its form', async () => {
    const page = await newPage();
    await page.goto(app.request().url);
    const consentUrl = page.url();
    await page.goto(site.url);
    const form = `<form method="post" action="${consentUrl}"><button name="provider" value="${world.provider.id}">Win</button></form>`;
    await page.setContent(`<iframe src="${consentUrl}"></iframe>${form}`);
    await expect.poll(() => page.complaints.join()).toContain('frame-ancestors');

    await page.getByRole('button', { name: 'Win' }).click();
    expect(await page.getByRole('alert').textContent()).toContain('another browser');
  });

  test('a user who signs in to the gateway itself copies their token from the page', async () => {
    const page = await newPage();
    const user = newUser();
    const { auth_url } = await gateway.anonymous.data('POST', '/api/v1/oauth/authorize', {
      provider_id: world.provider.id,
    });
    await page.goto(auth_url);
    await signInAtProvider(page, user);
    await page.getByText('Show the session token').click();
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();

    const token = await page.evaluate('navigator.clipboard.readText()');
    expect(await gateway.anonymous.withToken(token).data('GET', '/api/v1/auth/me')).toMatchObject({
      email: user,
    });
    expect(page.complaints).toEqual([]);
  });

  test('a page on another origin can register and discover', async () => {
    const page = await newPage();
    await page.goto(site.url);
    const statuses = await page.evaluate(
      async ([base, id]) => {
        const headers = {
          'content-type': 'application/json',
          'mcp-protocol-version': '2025-11-25',
        };
        const body = JSON.stringify({ redirect_uris: ['http://127.0.0.1/cb'] });
        const replies = await Promise.all([
          fetch(`${base}/.well-known/oauth-protected-resource/proxy/${id}`, { headers }),
          fetch(`${base}/.well-known/oauth-authorization-server`, { headers }),
          fetch(`${base}/api/v1/oauth/register`, { method: 'POST', headers, body }),
          fetch(`${base}/oauth/token`, { method: 'POST', body: new URLSearchParams() }),
        ]);
        return replies.map(({ status }) => status);
      },
      [gateway.url, proxy.id],
    );

    expect(statuses).toEqual([200, 200, 201, 400]);
  });
});

// What the console's tests share. The gateway is under a path, as behind an ingress.
import { Ports } from '@waypost/cli/up/ports';
import { Gateway } from '@waypost/testkit';
import { expect, onTestFinished } from 'vitest';

import { startSignInWorld } from '../../support/oauth.ts';
import { launchChromium } from '../chromium.ts';

/** Put it in any name that a stranger can choose. If it became markup, `checkScreen` would fail. */
export const MARKUP = '<img src=x onerror=alert(1)>';

const PATIENCE_MS = 60_000;
const CONSOLE_HEADERS = { 'x-waypost-console': '1' };

const ports = new Ports();

export let browser, gateway, publicUrl;
/** An identity provider whose users at example.com are members: see `startSignInWorld`. */
export let signInWorld;

export async function startWorld() {
  const port = await ports.claim();
  publicUrl = `http://127.0.0.1:${port}/gw`;
  browser = await launchChromium();
  gateway = await Gateway.start({ WAYPOST_PUBLIC_URL: publicUrl }, port);
  signInWorld = await startSignInWorld(gateway, publicUrl);
}

export async function stopWorld() {
  await Promise.all([browser?.close(), gateway?.stop(), signInWorld?.stop()]);
  ports[Symbol.dispose]();
}

/**
 * Opens a page of the console in a browser of its own, as the admin, as a user from
 * `gateway.createUser`, or with `null` as nobody. The test fails if the page throws, breaks its
 * content security policy, or loads anything from elsewhere.
 */
export async function openConsole(path, user = { api: gateway.admin }) {
  const context = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    viewport: { width: 1360, height: 850 },
    reducedMotion: 'reduce',
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults = watchForFaults(page);
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });

  if (user) {
    // Trades the user's token for a cookie, which spares the hashing of a password.
    const headers = { ...user.api.headers, ...CONSOLE_HEADERS };
    await context.request.put(`${publicUrl}/api/v1/console/session`, { headers });
  }
  await page.goto(`${publicUrl}/console${path}`);
  return page;
}

function watchForFaults(page) {
  const faults = [];
  const note = (fault) => page.url().startsWith(`${publicUrl}/console`) && faults.push(fault);
  page.on('pageerror', (error) => note(error.stack));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) note(message.text());
  });
  page.on('request', (request) => {
    const isOurs = request
      .url()
      .replace(/^blob:/, '')
      .startsWith(new URL(publicUrl).origin);
    if (!isOurs && !request.isNavigationRequest()) note(`Loaded ${request.url()}`);
  });
  return faults;
}

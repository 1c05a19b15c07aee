import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:https';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';

import { checkTls } from '@waypost/cli/doctor/connection';
import { createAuthority, issue } from '@waypost/cli/up/authority';
import { type Gateway, serveOnLoopback, startMockAgent } from '@waypost/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';

import type { Shell } from '../support/command.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

export function doctorTests(gateway: Gateway, admin: Shell): void {
  /** What is not well, as "status check: detail → advice". */
  async function complaints(env = {}): Promise<string> {
    const { code, stdout } = await admin.run('doctor --json', { env });
    const found = JSON.parse(stdout).findings.filter(({ advice }) => advice);
    expect(code).toBe(found.some(({ status }) => status === 'problem') ? 1 : 0);
    return found
      .map((one) => `${one.status} ${one.check}: ${one.detail} → ${one.advice}`)
      .join('\n');
  }

  /** Asks again, since the gateway names a service as down if it takes a second to answer. */
  const expectComplaints = (env = {}) => expect.poll(() => complaints(env), { interval: 500 });

  function moveClock(milliseconds: number): void {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + milliseconds });
    onTestFinished(() => void vi.useRealTimers());
  }

  /** A proxy that terminates TLS in front of the gateway. */
  async function startIngress(pair): Promise<string> {
    const server = createServer(pair, (incoming, response) => {
      const { method, headers } = incoming;
      const onward = request(gateway.url + incoming.url, { method, headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
      incoming.pipe(onward);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    return `https://127.0.0.1:${server.address().port}`;
  }

  test('finds nothing wrong with a gateway that is well', async () => {
    for (const { name } of await admin.json('agents list'))
      await admin.out(`agents remove ${name} -y`);

    const passing = () => admin.out('doctor');
    const report = await vi.waitFor(passing, { timeout: 60_000, interval: 500 });

    expect(report).toMatch(/^ok +credential +Logged in as admin/m);
    expect(report).not.toContain('skipped');
    expect(report).toMatch(/\n0 problems, 0 warnings.\n$/);
  });

  test('names an address at which no gateway answers', async () => {
    const server = await serveOnLoopback((_request, response) => response.writeHead(502).end());
    expect(await complaints({ WAYPOST_URL: server.url })).toMatch(
      /^problem address: .* answered 502, .* → The proxy in front/,
    );
    expect(await complaints({ WAYPOST_URL: `${gateway.url}/gw` })).toMatch(
      /^problem address: .* 404/,
    );

    // The first request may still find the connection that was kept alive.
    await server.stop();
    await expectComplaints({ WAYPOST_URL: server.url }).toMatch(
      /^problem address: .*nothing listens there/,
    );
  });

  test('names each fault of TLS, and a public URL that differs', async () => {
    const authority = await createAuthority();
    const [url, misnamed] = await Promise.all(
      ['127.0.0.1', '127.0.0.2'].map(async (value) =>
        startIngress(await issue(authority, 'gateway', [{ type: 'ip', value }])),
      ),
    );
    const at = (address: string) => complaints({ WAYPOST_URL: address });
    expect(await at(gateway.url.replace('http', 'https'))).toMatch(/^problem tls: .* → Use http:/);
    expect(await at(url.replace('https', 'http'))).toMatch(/^problem address: .*use https:/);
    expect(await at(url)).toMatch(/^problem tls: .* → Set NODE_EXTRA_CA_CERTS/);

    const trusted = getCACertificates();
    setDefaultCACertificates([authority.cert]);
    onTestFinished(() => setDefaultCACertificates(trusted));
    expect(await at(misnamed)).toMatch(/^problem tls: .*for another host name/);
    await expectComplaints({ WAYPOST_URL: url }).toMatch(
      /^warning public-url: .* → .*set WAYPOST_PUBLIC_URL to https:\S+$/,
    );

    moveClock(-800 * DAY_MS);
    const expired = await issue(authority, 'gateway', [{ type: 'ip', value: '127.0.0.1' }]);
    vi.useRealTimers();
    expect(await at(await startIngress(expired))).toMatch(/^problem tls: .*has expired/);
    moveClock(725 * DAY_MS);
    expect(await at(url)).toMatch(/^warning tls: The certificate is valid until .* → Renew it/);
  });

  test('warns of plain HTTP beyond loopback', async () => {
    expect(await checkTls('http://gateway.test')).toMatchObject({ status: 'warning' });
  });

  test('names another version, and a router that is stopping', async () => {
    const changes = {
      '/health': { status: 'unavailable', unavailable: ['message-router'] },
      '/api/v1/openapi.json': { info: { version: '9.0.0' } },
    };
    await using other = await serveOnLoopback(async ({ url }, response) => {
      const reply = await gateway.admin.send('GET', url);
      response.writeHead(reply.status, { 'content-type': 'application/json' });
      response.end(JSON.stringify({ ...reply.body, ...changes[url] }));
    });

    expect(await complaints({ WAYPOST_URL: other.url })).toMatch(
      /warning version: The gateway is 9.0.0.*problem message-router: It is stopping/s,
    );
  });

  test('names a clock that is off', async () => {
    moveClock(600_000);
    expect(await complaints()).toMatch(/^problem clock: The gateway's clock is \d+ s behind/);
  });

  test("names a credential that is missing, wrong, a key, or not an admin's", async () => {
    const { key } = await gateway.createKey();
    const { api } = await gateway.createUser('viewer');
    const expectWith = (token?: string) => expectComplaints({ WAYPOST_TOKEN: token });

    await expectWith().toMatch(/^problem credential: You are not logged in/);
    await expectWith('wrong').toMatch(/^problem credential: Invalid API key/);
    await expectWith(key).toMatch(/^problem credential: An API key cannot do this/);
    await expectWith(api.headers.authorization).toMatch(/^warning credential: .*viewer/);
  });

  test('names what is wrong with agents, proxies, secrets, budgets and keys', async () => {
    let isUp = true;
    await using good = await startMockAgent();
    const card = await (await fetch(`${good.url}/.well-known/agent-card.json`)).text();
    await using failing = await serveOnLoopback((_request, response) =>
      response.writeHead(isUp ? 200 : 500).end(card.replace(good.url, failing.url)),
    );
    await gateway.admin.data('PUT', '/api/v1/secrets/lost', { value: 'soon gone' });
    await admin.out(`agents add sick ${failing.url}`);
    await admin.out(`proxies add idle mcp ${good.url} --credential vault://secrets/lost`);
    await admin.out(`proxies add clash mcp ${good.url} --port ${new URL(good.url).port}`);
    await admin.out('proxies stop idle');
    await admin.out('groups add broke --budget 0');
    await admin.out('keys create broke --name brief --expires-in-days 1');
    await gateway.admin.send('DELETE', '/api/v1/secrets/lost');
    isUp = false;
    expect(await admin.refusal('agents sync-card sick')).toMatch(/^1 .*The card was not synced/);

    let found = '';
    await expect
      .poll(async () => (found = await complaints()), { interval: 500 })
      .toSatisfy((text) => text.startsWith('problem agents: Unhealthy: sick →'));
    expect(found).toMatch('warning agents: The card could not be fetched again: sick →');
    expect(found).toMatch('warning proxies: Stopped: idle →');
    expect(found).toMatch(/problem proxies: clash: .* → Free the port/);
    expect(found).toMatch('problem secrets: The secret lost is missing, so calls fail to: idle');
    expect(found).toMatch(/warning budgets: .*: broke →/);
    expect(found).toMatch(/warning keys: .*: brief →/);
    await admin.out('agents remove sick --yes');
  });

  test('names each part that is down', async () => {
    async function expectNamedOnceStopped(...parts: string[]): Promise<void> {
      await Promise.all(parts.map((part) => gateway.stack.supervisor.stop(part)));
      await expect
        .poll(complaints, { interval: 200 })
        .toSatisfy((found) => parts.every((part) => found.includes(`problem ${part}:`)));
    }

    await expectNamedOnceStopped('audit', 'profile', 'token-vault', 'registry');
    await expectNamedOnceStopped('postgres');
    expect(await admin.refusal('groups list')).toMatch(/^5 .*"waypost doctor" names what is down/);
    await expectNamedOnceStopped('auth');
    await expectNamedOnceStopped('nats');
  });
}

// Upstream credentials: used on delivery, and found nowhere else.
import { hash, randomBytes } from 'node:crypto';

import { startMockAgent } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { filesContaining } from '../support/scratch.ts';
import { gateway } from '../support/shared-gateway.ts';

let admin, agent;
beforeAll(async () => {
  agent = await startMockAgent();
  admin = gateway.admin;
});
afterAll(() => agent?.stop());

const bearer = (value) => ({ type: 'bearer', value });
const putSecret = (name, value) => admin.data('PUT', `/api/v1/secrets/${name}`, { value });

async function exposeWith(credential) {
  const access = await gateway.expose({ url: agent.url, credential });
  const say = (caller = access.caller) => caller.say(access.agent.name);
  return {
    ...access,
    say,
    path: `/api/v1/agents/${access.agent.id}`,
    async headersAtAgent(caller) {
      expect((await say(caller)).status).toBe(200);
      return agent.calls.at(-1).headers;
    },
  };
}

describe("an agent's credential", () => {
  test.each([
    [bearer('token\n'), { authorization: 'Bearer token' }],
    [{ type: 'basic', value: 'user:pass' }, { authorization: 'Basic dXNlcjpwYXNz' }],
    [{ type: 'header', header: 'X-API-Key', value: 'theirs' }, { 'x-api-key': 'theirs' }],
  ])('%j is injected on delivery', async (credential, headers) => {
    const { headersAtAgent } = await exposeWith(credential);

    expect(await headersAtAgent()).toMatchObject(headers);
  });

  test("replaces the caller's own Authorization header", async () => {
    const { caller, headersAtAgent } = await exposeWith(bearer('stored'));

    expect((await headersAtAgent(caller.withToken('mine'))).authorization).toBe('Bearer stored');
  });

  test('is taken out of an error in which the agent quotes it', async () => {
    await using quoting = await startMockAgent({
      answer(response, { headers }) {
        const error = { code: -32603, message: `${headers.authorization} expired`, data: headers };
        response.end(JSON.stringify({ jsonrpc: '2.0', id: 7, error }));
      },
    });
    const { agent: registered, caller } = await gateway.expose({
      url: quoting.url,
      credential: bearer('s3cr3t'),
    });

    const reply = await caller.say(registered.name);

    expect(reply.body.error).toMatchObject({ code: -32603, message: 'Bearer [redacted] expired' });
    expect(reply.text + gateway.logs.join('')).not.toContain('s3cr3t');
  });

  test('is kept by other updates, can be replaced, and can be removed', async () => {
    const { path, headersAtAgent } = await exposeWith(bearer('first'));
    const after = async (changes) => {
      await admin.data('PUT', path, changes);
      return (await headersAtAgent()).authorization;
    };

    expect(await after({ url: agent.url })).toBe('Bearer first');
    expect(await after({ credential: bearer('second') })).toBe('Bearer second');
    expect(await after({ credential: null })).toBeUndefined();
  });

  test('leaves the vault when no agent refers to it', async () => {
    const { agent: registered, path } = await exposeWith(bearer('first'));
    await admin.data('PUT', path, { credential: bearer('second') });
    const clash = { name: registered.name, url: agent.url, credential: bearer('third') };
    expect((await admin.send('POST', '/api/v1/agents', clash)).status).toBe(409);
    await admin.data('DELETE', path);

    const orphans = `
      select name from token_vault.secrets where namespace = 'agents' and not exists (
        select from registry.agents where credential->>'reference' = 'vault://agents/' || secrets.name
      )`;
    await expect.poll(() => gateway.sql(orphans)).toEqual([]);
  });

  test.each([
    [bearer('a\r\nX-Injected: 1'), /printable ASCII on one line/],
    [{ type: 'basic', value: 'no-colon' }, /<user>:<password>/],
    [{ type: 'header', value: 'x' }, /^credential.header must be given/],
    [{ type: 'header', header: 'Host', value: 'x' }, /the gateway sets itself/],
    [bearer('vault://secrets/missing'), /no secret at vault:\/\/secrets\/missing/],
    [bearer('vault://auth/signing-key'), /vault:\/\/secrets\/<name> reference/],
    [bearer('vault:/secrets/typo'), /vault:\/\/secrets\/<name> reference/],
  ])('%j is refused', async (credential, error) => {
    const reply = await admin.send('POST', '/api/v1/agents', {
      name: 'a',
      url: agent.url,
      credential,
    });

    expect(reply.status).toBe(400);
    expect(reply.body.error).toMatch(error);
  });
});

describe('a named secret', () => {
  test('serves several agents, and a new value is used at once', async () => {
    const { reference } = await putSecret('shared', 'old');
    const [first, second] = [
      await exposeWith(bearer(reference)),
      await exposeWith(bearer(reference)),
    ];
    expect((await first.headersAtAgent()).authorization).toBe('Bearer old');

    await admin.data('DELETE', second.path);
    await putSecret('shared', 'new');

    expect(reference).toBe('vault://secrets/shared');
    expect((await first.headersAtAgent()).authorization).toBe('Bearer new');
  });

  test('stops the calls that need it when it is deleted', async () => {
    const { reference } = await putSecret('brief', 'value');
    const { say } = await exposeWith(bearer(reference));
    await say();
    const callsBefore = agent.calls.length;

    await admin.data('DELETE', '/api/v1/secrets/brief');

    expect(await say()).toMatchObject({
      status: 503,
      text: expect.stringContaining('not in the vault'),
    });
    expect(agent.calls).toHaveLength(callsBefore);
  });

  test("does not decrypt in another's row", async () => {
    await putSecret('valuable', 'for another agent');
    const { reference } = await putSecret('cheap', 'mine');
    const { say } = await exposeWith(bearer(reference));

    await gateway.sql(`
      update token_vault.secrets set (wrapped_key, ciphertext) =
        (select wrapped_key, ciphertext from token_vault.secrets where name = 'valuable')
      where name = 'cheap'`);

    expect((await say()).status).toBe(500);
    expect(JSON.stringify(agent.calls)).not.toContain('for another agent');
    await expect.poll(() => gateway.logs.join('\n')).toContain('cheap does not decrypt');
  });
});

test('no secret is in any reply, log, metric, table or stream', async () => {
  const [inline, named] = [randomBytes(12).toString('hex'), randomBytes(12).toString('hex')];
  const marker = gateway.uniqueName('not-a-secret');
  await putSecret(marker, named);
  const { agent: registered, key, path, say, caller } = await exposeWith(bearer(inline));
  const user = await gateway.createUser('viewer');
  await say();
  await say(caller.with({ 'user-agent': `curl ${key}` }));
  await caller.say(key);
  await gateway.anonymous.send('POST', '/api/v1/auth/login', {
    username: user.password,
    password: 'x',
  });
  await caller.send('GET', `${path}/tasks/${key}`);
  await expect.poll(() => gateway.callsTo(registered.id)).toHaveLength(3);
  await expect
    .poll(() => admin.data('GET', '/api/v1/audit/records?type=login.failed'))
    .toHaveLength(1);
  await gateway.sql('checkpoint');

  const routes = [
    path,
    `${path}/logs`,
    '/api/v1/secrets',
    '/api/v1/api-keys',
    '/api/v1/audit/records',
  ];
  const urls = Object.values(gateway.stack.plan.ports).map(
    ({ metrics }) => `http://127.0.0.1:${metrics}/metrics`,
  );
  const outputs = [
    ...(await Promise.all(routes.map(async (route) => (await admin.send('GET', route)).text))),
    ...(await Promise.all(urls.map(async (url) => (await fetch(url)).text()))),
    ...gateway.logs,
  ].join('\n');

  // The search does find what is stored in the clear.
  expect(outputs).toContain(marker);
  expect(filesContaining(gateway.dataDir, marker)).not.toEqual([]);
  const token = user.api.headers.authorization.slice('Bearer '.length);
  for (const secret of [inline, named, key, token, user.password, gateway.adminPassword]) {
    expect(outputs).not.toContain(secret);
    expect(filesContaining(gateway.dataDir, secret)).toEqual([]);
  }
  // An unkeyed hash would let whoever has the database test guesses.
  expect(filesContaining(gateway.dataDir, hash('sha256', key, 'buffer'))).toEqual([]);
});

test('the vault does not start with another master key', async () => {
  const { stack } = gateway;
  const wrong = stack.service('token-vault', 'second-vault', {
    WAYPOST_MASTER_KEY: randomBytes(32).toString('base64'),
    WAYPOST_METRICS_PORT: String(await stack.ports.claim()),
  });

  await expect(stack.supervisor.start(wrong)).rejects.toThrow(
    'WAYPOST_MASTER_KEY is not the key that this database was encrypted with',
  );
});

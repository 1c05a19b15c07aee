// A test may stall for longer than a window lasts, so none relies on a window being still open.
import { startMockAgent, startMockUpstream } from '@waypost/testkit';
import { beforeAll, describe, expect, vi } from 'vitest';

import { limit, type Row } from '../../support/limit-cases.ts';
import { untilTestEnds } from '../../support/mcp-hub.ts';
import { newProfile, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';

const REQUESTS = { table: 'auth.request_counts', count: 'count', end: 'window_ends_at' };
const MARKS = {
  table: 'message_router.marks',
  count: 'count',
  end: 'expires_at',
  only: "kind like '% rate'",
};
const failuresBy = (scope) => ({
  table: 'auth.login_failures',
  count: 'failures',
  end: 'window_ends_at',
  only: `scope like '${scope}:%'`,
});

/** Leaves room for one request in a window that the gateway has opened, and keeps that window open. */
function counted({ table, count, end, only = 'true' }, send, sendAsAnother?) {
  return async ({ bound, windowSeconds, status }: Row) => {
    const window = `interval '${windowSeconds} seconds'`;
    await vi.waitFor(
      async () => {
        const [{ before }] = await gateway.sql(
          `with cleared as (delete from ${table}) select now()::text as before`,
        );
        await send();
        const opened = await gateway.sql(`
        update ${table} set ${count} = ${bound - 1}, ${end} = now() + interval '1 day'
        where ${only} and ${end} - ${window} between '${before}' and now()
        returning ${end}`);
        expect(opened, 'A window of this length').toHaveLength(1);
      },
      { timeout: 100_000, interval: 1000 },
    );

    const [last, refused] = [await send(), await send()];
    if (sendAsAnother) expect((await sendAsAnother()).status).not.toBe(status);
    await gateway.sql(`delete from ${table}`);

    expect(last.status).not.toBe(status);
    expect(refused.status).toBe(status);
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  };
}

/** However long it takes, no more may be admitted than that time allows. */
async function expectGrantedRate({ status }: Row, rate: number, send) {
  const start = Date.now();
  let admitted = 0;
  let reply;
  while ((reply = await send()).status === 200 && admitted < 100) admitted++;
  const minutes = (Date.now() - start) / 60_000;

  expect(reply.status).toBe(status);
  expect(admitted).toBeGreaterThanOrEqual(rate);
  expect(admitted).toBeLessThanOrEqual(rate * (1 + minutes));
}

describe('a grant', () => {
  limit.reached('Calls to an agent, by group', async (row) => {
    const { url } = untilTestEnds(await startMockAgent());
    const { caller, agent } = await gateway.expose({ url }, 3);

    await expectGrantedRate(row, 3, () => caller.say(agent.name));
  });

  limit.reached('Calls to a proxy, by key', async (row) => {
    const { url } = untilTestEnds(await startMockUpstream((response) => response.end('{}')));
    const { caller } = await gateway.exposeProxy({ type: 'llm', target: url }, { rate_limit: 3 });

    await expectGrantedRate(row, 3, () => caller.send('GET', '/files'));
  });
});

describe('sign-in', () => {
  let username, otherSession;
  const guess = () =>
    gateway.anonymous.send('POST', '/api/v1/auth/login', { username, password: 'wrong' });
  const validate = () =>
    gateway.anonymous.send('POST', '/api/v1/oauth/validate', { session_token: 'wrong' });

  beforeAll(async () => {
    ({ username } = await gateway.createUser('member'));
    otherSession = await gateway.anonymous.signIn('admin', gateway.adminPassword);
  });
  function bySession(route) {
    const get = (api) => api.send('GET', `/api/v1/oauth/${route}`);
    return counted(
      REQUESTS,
      () => get(gateway.admin),
      () => get(otherSession),
    );
  }

  limit.seeded(
    'Wrong passwords for an account from an address',
    counted(failuresBy('account-and-address'), guess),
  );
  limit.seeded('Wrong passwords from an address', counted(failuresBy('address'), guess));
  limit.seeded('Wrong passwords for an account', counted(failuresBy('account'), guess));
  limit.seeded('Steps of a sign-in, by address and route', counted(REQUESTS, validate));
  limit.seeded(
    'Token and hub requests, by address and route',
    counted(REQUESTS, () => gateway.anonymous.send('GET', '/oauth/userinfo')),
  );
  limit.seeded('OAuth management requests, by session', bySession('rules'));
  limit.seeded('Audit reports, by session', bySession('audit/logs'));
});

limit.seeded(
  'Requests that the gateway answers itself',
  counted(MARKS, () => gateway.admin.send('GET', '/aral/agents')),
);

describe('A2P', () => {
  let profile, connected;
  beforeAll(async () => {
    profile = await newProfile(gateway.admin);
    const terms = { agentDid: 'did:a2p:agent:local:a', scopes: ['a2p:*'], mayPropose: true };
    const { token } = await gateway.admin.data('POST', `${profile.own}/connections`, terms);
    connected = gateway.anonymous.withToken(token);
  });
  const visit = (method, path, body?) =>
    counted(MARKS, () => connected.send(method, profile.a2p + path, body));
  const review = () =>
    gateway.admin.send('POST', `${profile.a2p}/proposals/none/review`, { action: 'reject' });

  limit.seeded('Reads of a profile', visit('GET', ''));
  limit.seeded(
    'Requests for access',
    visit('POST', '/access', { scopes: ['a2p:*'], purpose: PURPOSE }),
  );
  limit.seeded('Proposals', visit('POST', '/memories/propose', { content: 'Hi' }));
  limit.seeded('Reviews', counted(MARKS, review));
  limit.seeded('Lists of memories, or of proposals', visit('GET', '/memories'));
  limit.seeded('All A2P requests of a caller', visit('GET', ''));
});

// How an agent proves who it is.
import { hash, sign } from 'node:crypto';

import { signRequest } from '@waypost/wire/a2p/signature';
import { beforeAll, describe, expect, test } from 'vitest';

import { Party } from '../../support/parties.ts';
import { newA2pAgent, newProfile, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { agent, ask, codeOf, owner, replica, withNoProfiles } from './world.ts';

describe('a signature', () => {
  withNoProfiles();
  let profile;
  beforeAll(async () => {
    profile = await newProfile(owner);
    await ask(profile, ['a2p:preferences']);
  });

  /** Written from the description of each dialect, without the gateway's code. */
  function header({
    dialect = 'standard',
    path = profile.a2p,
    seconds = 0,
    nonce = crypto.randomUUID().replaceAll('-', ''),
    exp,
    by = agent,
  } = {}) {
    const now = Date.now() + seconds * 1000;
    const ts =
      dialect === 'standard' ? new Date(now).toISOString() : String(Math.floor(now / 1000));
    const bytes =
      dialect === 'standard'
        ? hash('sha256', `GET\n${path}\n${ts}\n${nonce}\n${hash('sha256', '')}`, 'buffer')
        : Buffer.from(`GET\n${path}\n\n${ts}\n${nonce}\n${exp ?? Number(ts) + 300}`);
    const sig = sign(null, bytes, by.key).toString('base64');
    return `A2P-Signature did="${by.address}", sig="${sig}", ts="${ts}", nonce="${nonce}"${exp ? `, exp="${exp}"` : ''}`;
  }
  const get = (authorization, { api = gateway.anonymous, path = profile.a2p } = {}) =>
    api.with({ authorization }).send('GET', path);

  test.each(['standard', 'Python'])(
    'in the %s dialect is taken once, on any replica',
    async (dialect) => {
      const authorization = header({ dialect });

      const replies = await Promise.all(
        [gateway.anonymous, replica, replica].map((api) => get(authorization, { api })),
      );

      expect(replies.map(codeOf).sort()).toEqual(['401 A2P008', '401 A2P008', 'ok']);
    },
  );

  test.each([
    [{ seconds: -600 }, '401 A2P007'],
    [{ seconds: 600, dialect: 'Python' }, '401 A2P007'],
    [{ seconds: -100, exp: 60 }, '401 A2P007'],
    [{ seconds: -100, exp: 1_700_000_000, dialect: 'Python' }, '401 A2P007'],
    [{ seconds: -200 }, 'ok'],
    [{ nonce: 'abc123xyz789' }, '401 A2P009'],
    [{ path: '/a2p/v1/profile/did:a2p:user:local:other' }, '401 A2P001'],
  ])('with %j gives %s', async (options, code) => {
    expect(codeOf(await get(header(options)))).toBe(code);
  });

  test('must be whole, by a registered key of an active agent, and over the body', async () => {
    const retired = await newA2pAgent(gateway);
    await gateway.admin.data('PUT', `/api/v1/agents/${retired.agent.id}`, { status: 'inactive' });
    const path = `${profile.a2p}/access`;
    const forOtherBody = signRequest(
      { method: 'POST', path, body: Buffer.from('{}') },
      agent.did,
      agent.key,
    );
    const nonce = 'a'.repeat(20);

    const replies = [
      await gateway.anonymous.send('GET', profile.a2p),
      await (await gateway.createKey({ agent_id: agent.agent.id })).caller.send('GET', profile.a2p),
      await get(header().replace(/sig="[^"]+"/, 'sig="test"')),
      await get(`${header()}, did="${retired.did}"`),
      await get(header({ by: new Party(agent.did), nonce })),
      await get(header({ by: new Party('did:a2p:agent:local:stranger') })),
      await get(header({ by: retired })),
      await gateway.anonymous
        .with({ authorization: forOtherBody })
        .send('POST', path, { scopes: ['a2p:*'], purpose: PURPOSE }),
    ];

    expect(replies.map(codeOf)).toEqual(Array(replies.length).fill('401 A2P001'));
    // The forgery has not used it up.
    expect(codeOf(await get(header({ nonce })))).toBe('ok');
    expect(codeOf(await get(header().replace(/ts="[^"]+"/, 'ts="yesterday"')))).toBe('401 A2P007');
  });

  test('may leave the query out', async () => {
    const path = `${profile.a2p}?scopes=a2p:preferences`;

    expect(
      [await get(header(), { path }), await get(header({ path }), { path })].map(codeOf),
    ).toEqual(['ok', 'ok']);
  });
});

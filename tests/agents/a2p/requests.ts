// The form of a request, and its limits.
import { describe, expect, test } from 'vitest';

import { routerWith } from '../../support/extra-router.ts';
import { CONTENT, newProfile, PURPOSE, sendSigned } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { agent, ask, codeOf, owner, propose, replica, withNoProfiles } from './world.ts';

describe('a request', () => {
  withNoProfiles();

  test('is answered in the envelope, with its headers, and audited without content', async () => {
    const profile = await newProfile(owner);
    const { receiptId } = (await ask(profile, ['a2p:*'])).body.data;
    await propose(profile, { content: 'Keeps bees' });

    const { body, headers } = await agent.send('GET', profile.a2p);

    expect(body).toMatchObject({
      success: true,
      data: { identity: CONTENT.identity, common: CONTENT.common },
      meta: { requestId: headers.get('x-request-id') },
    });
    expect(JSON.stringify(body)).not.toMatch(/walnuts|allergist|accessPolicies/);
    expect(Object.fromEntries(headers)).toMatchObject({
      'a2p-version': '1.0',
      'x-ratelimit-limit': '100',
      'x-ratelimit-remaining': '99',
    });
    const records = async () =>
      (await gateway.admin.data('GET', '/api/v1/audit/records?limit=100')).filter(
        ({ target_id }) => target_id === profile.did,
      );
    await expect
      .poll(async () =>
        (await records()).map(({ type, details }) => details.operation ?? type).sort(),
      )
      .toEqual([
        ...[
          'profile.created',
          'profile.policy_set',
          'propose_memory',
          'read_profile',
          'request_access',
        ],
      ]);
    const everything = JSON.stringify([
      await gateway.sql('select * from audit.records'),
      gateway.logs,
    ]);
    expect(everything).toContain(receiptId);
    expect(everything).not.toMatch(/Quince|Cartographer|walnuts|Keeps bees|To answer better/);
  });

  test('that is refused names its scopes to the agent, and not to the audit log', async () => {
    const profile = await newProfile(owner);
    const scope = 'a2p:health.insomnia';

    const replies = [
      await ask(profile, [scope]),
      await agent.send('GET', `${profile.a2p}?scopes=${scope}`),
      await propose(profile, { category: scope }),
    ];

    expect(replies.map(({ body }) => body.error.message)).toEqual([
      `Consent required for scope: ${scope}`,
      `Consent required for scope: ${scope}`,
      'This agent may not propose a memory in this category',
    ]);
    const refusals = () =>
      gateway.sql(
        `select details from audit.records where details ->> 'status' = '403'
         and id in (select id from audit.records where target_id = $1)`,
        [profile.did],
      );
    await expect.poll(refusals).toHaveLength(3);
    expect(JSON.stringify([await refusals(), gateway.logs])).not.toContain('insomnia');
  });

  test('that is wrong gets a code, and a message that names the cause', async () => {
    const profile = await newProfile(owner);
    const versioned = { anonymous: gateway.anonymous.with({ 'a2p-version': '2.0' }) };

    for (const [reply, code, words] of [
      [
        await agent.send('GET', '/a2p/v1/profile/did:a2p:user:local:nobody'),
        '404 A2P003',
        'Profile',
      ],
      [
        await agent.send('GET', '/a2p/v1/profile/did:a2p:user:nobody'),
        '400 A2P010',
        'did:a2p:<type>',
      ],
      [await agent.send('GET', '/a2p/v1/profile'), '404 A2P003', 'Profile'],
      [await agent.send('GET', '/a2p/v1/other'), '404 A2P003', 'Route'],
      [await agent.send('GET', `${profile.a2p}?scopes=health`), '400 A2P006', 'scopes'],
      [await agent.send('GET', `${profile.a2p}/memories?limit=0`), '400 A2P006', 'limit'],
      [await sendSigned(versioned, agent, 'GET', profile.a2p), '400 A2P006', 'A2P-Version'],
      [await ask(profile, []), '400 A2P006', 'scopes'],
      [
        await agent.send('POST', `${profile.a2p}/access`, { scopes: ['a2p:*'] }),
        '400 A2P006',
        'purpose',
      ],
      [await ask(profile, ['a2p:*'], { ...PURPOSE, type: 'fun' }), '400 A2P006', 'purpose.type'],
      [await propose(profile, { content: ' ' }), '400 A2P006', 'content'],
      [await propose(profile, { category: 'invalid' }), '400 A2P006', 'category'],
      [await propose(profile, { confidence: 2 }), '400 A2P006', 'confidence'],
      [await propose(profile, { content: 'x'.repeat(200_000) }), '413 A2P006', '131072'],
    ]) {
      expect([codeOf(reply), reply.body.error.message]).toEqual([
        code,
        expect.stringContaining(words),
      ]);
    }
  });

  test('is limited by the hour, across replicas, for each profile', async () => {
    const [profile, other] = [await newProfile(owner), await newProfile(owner)];
    const send = (index) =>
      sendSigned(
        { anonymous: index % 2 ? replica : gateway.anonymous },
        agent,
        'POST',
        `${profile.a2p}/memories/propose`,
        { content: 'One more' },
      );

    const replies = await Promise.all(Array.from({ length: 22 }, (_, index) => send(index)));

    expect(replies.map(({ status }) => status).sort()).toEqual([...Array(20).fill(201), 429, 429]);
    const { body, headers } = replies.find(({ status }) => status === 429);
    expect(body.error).toMatchObject({
      code: 'A2P005',
      retryAfter: Number(headers.get('retry-after')),
    });
    expect(Object.fromEntries(headers)).toMatchObject({
      'x-ratelimit-limit': '20',
      'x-ratelimit-remaining': '0',
    });
    expect((await propose(other)).status).toBe(201);
  });

  test('pages through memories', async () => {
    const memories = {
      'a2p:episodic': [{ content: '1' }, { content: '2', category: 'a2p:health' }],
      'a2p:procedural': [{ content: '3' }, { content: '4' }],
    };
    const profile = await newProfile(owner, { memories });
    await ask(profile, ['a2p:*']);

    const { body } = await agent.send('GET', `${profile.a2p}/memories?limit=1&offset=1`);

    expect(body).toMatchObject({
      data: { 'a2p:procedural': [{ content: '3' }] },
      meta: { total: 3, limit: 1, offset: 1 },
    });
    expect(Object.keys(body.data)).toEqual(['a2p:procedural']);
  });

  test('finds nothing on a router that has profiles turned off', async () => {
    const { a2p } = await newProfile(owner);
    const api = owner.at((await routerWith(gateway, { WAYPOST_PROFILES: 'false' })).url);

    expect([
      (await api.send('GET', `${a2p}/proposals`)).status,
      (await api.send('GET', '/api/profiles')).status,
    ]).toEqual([404, 404]);
  });
});

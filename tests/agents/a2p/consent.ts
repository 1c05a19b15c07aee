// Policies, receipts and connections.
import { A2pClient } from '@waypost/sdk';
import { describe, expect, test } from 'vitest';

import { CONTENT, newA2pAgent, newProfile, POLICY, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { agent, ask, codeOf, owner, propose, replica, withNoProfiles } from './world.ts';

describe('consent', () => {
  withNoProfiles();

  test('is needed for a read, and is for one agent and its scopes', async () => {
    const profile = await newProfile(owner);
    expect(codeOf(await agent.send('GET', profile.a2p))).toBe('403 A2P004');
    await ask(profile, ['a2p:preferences']);

    const beyond = await agent.send('GET', `${profile.a2p}?scopes=a2p:professional`);
    const partly = await agent.send(
      'GET',
      `${profile.a2p}?scopes=a2p:professional,a2p:preferences`,
    );

    expect(beyond.body.error).toMatchObject({
      code: 'A2P004',
      details: { deniedScopes: ['a2p:professional'] },
    });
    expect(partly.body).toMatchObject({
      data: { common: CONTENT.common },
      meta: { deniedScopes: ['a2p:professional'] },
    });
    expect(partly.text).not.toContain('Cartographer');
    expect(codeOf(await (await newA2pAgent(gateway)).send('GET', profile.a2p))).toBe('403 A2P004');
  });

  test.each([
    ['no policy', null, '403 A2P004'],
    ['a policy for others', { ...POLICY, agentPattern: 'did:a2p:agent:acme:*' }, '403 A2P004'],
    ['only the right to propose', { ...POLICY, permissions: ['propose'] }, '403 A2P004'],
    [
      'a condition that cannot be checked',
      { ...POLICY, conditions: { minTrustScore: 0.5 } },
      '403 A2P004',
    ],
    [
      'other purposes',
      { ...POLICY, purposeRequirements: { allowedPurposes: ['research'] } },
      '403 A2P002',
    ],
  ])('is not given with %s', async (_what, policy, code) => {
    const profile = await newProfile(owner, { policy });

    expect(codeOf(await ask(profile, ['a2p:*']))).toBe(code);
    expect(await owner.data('GET', `${profile.own}/receipts`)).toEqual([]);
  });

  test('shrinks with its policy, and ends with its receipt', async () => {
    const profile = await newProfile(owner);
    const { receiptId } = (await ask(profile, ['a2p:*'])).body.data;
    const readUnder = async (changes) => {
      await owner.data('POST', `${profile.own}/policies`, { ...POLICY, id: 'main', ...changes });
      return agent.send('GET', profile.a2p);
    };

    expect(
      (await readUnder({ deny: ['a2p:professional.occupation'] })).body.data.memories[
        'a2p:professional'
      ],
    ).toEqual({ skills: ['TypeScript'] });
    expect(
      codeOf(await readUnder({ purposeRequirements: { deniedPurposes: [PURPOSE.type] } })),
    ).toBe('403 A2P004');
    expect(codeOf(await readUnder({ enabled: false }))).toBe('403 A2P004');
    expect(codeOf(await readUnder({}))).toBe('ok');
    await gateway.sql('update profile.receipts set expires_at = now() where id = $1', [receiptId]);
    expect(codeOf(await readUnder({}))).toBe('403 A2P004');
  });

  test('does not grow when its policy does', async () => {
    const profile = await newProfile(owner);
    await ask(profile, ['a2p:*']);

    await owner.data('POST', `${profile.own}/policies`, {
      ...POLICY,
      id: 'main',
      allow: ['a2p:preferences'],
    });
    const narrow = await newA2pAgent(gateway);
    await ask(profile, ['a2p:*'], PURPOSE, narrow);
    await owner.data('POST', `${profile.own}/policies`, { ...POLICY, id: 'main' });

    expect((await narrow.send('GET', profile.a2p)).text).not.toContain('Cartographer');
    expect((await agent.send('GET', profile.a2p)).text).toContain('Cartographer');
  });

  test('that is revoked ends all that the agent had, and is not given again until the owner says', async () => {
    const profile = await newProfile(owner);
    const { receiptId } = (await ask(profile, ['a2p:preferences'])).body.data;
    await ask(profile, ['a2p:professional']);
    const attempts = async () =>
      [
        await agent.send('GET', profile.a2p),
        await ask(profile, ['a2p:*']),
        await propose(profile),
      ].map(codeOf);

    await owner.data('POST', `${profile.own}/receipts/${receiptId}/revoke`);
    expect(await attempts()).toEqual(Array(3).fill('403 A2P004'));
    expect(await owner.data('GET', `${profile.own}/receipts`)).toMatchObject([
      { revokedAt: expect.any(String), blocksAgent: false },
      { revokedAt: expect.any(String), blocksAgent: true, purpose: PURPOSE, policyId: 'main' },
    ]);

    await owner.data('POST', `${profile.own}/receipts/${receiptId}/unblock`);
    expect(await attempts()).toEqual(['403 A2P004', 'ok', 'ok']);
  });

  test('by a connection token opens one profile, within its scopes and what a policy denies', async () => {
    const [profile, other] = [await newProfile(owner), await newProfile(owner)];
    const connection = {
      agentDid: 'did:a2p:agent:acme:helper',
      scopes: ['a2p:preferences', 'a2p:health'],
    };
    const { token, receipt } = await owner.data('POST', `${profile.own}/connections`, connection);
    const client = new A2pClient({ url: replica.baseUrl, token });

    expect(await client.getProfile()).toMatchObject({
      id: profile.did,
      common: CONTENT.common,
      memories: {},
    });
    expect(
      JSON.stringify(await client.getProfile({ profile: profile.did, scopes: ['a2p:*'] })),
    ).not.toMatch(/walnuts|Cartographer/);
    expect(await client.requestAccess({ scopes: ['a2p:*'] })).toMatchObject({
      grantedScopes: ['a2p:preferences'],
    });
    await expect(
      client.proposeMemory({ content: 'Hi', category: 'a2p:preferences' }),
    ).rejects.toMatchObject({ code: 'A2P002' });
    await expect(client.getProfile({ profile: other.did })).rejects.toMatchObject({
      code: 'A2P002',
    });
    for (const path of [profile.own, '/api/v1/agents'])
      expect((await gateway.anonymous.withToken(token).send('GET', path)).status).toBe(401);
    expect(
      codeOf(await gateway.anonymous.withToken(token).send('GET', `${profile.a2p}/proposals`)),
    ).toBe('403 A2P002');

    await owner.data('POST', `${profile.own}/receipts/${receipt.receiptId}/revoke`);
    await expect(client.getProfile()).rejects.toMatchObject({ code: 'A2P001' });
    expect(
      JSON.stringify([gateway.logs, await gateway.sql('select * from profile.receipts')]),
    ).not.toContain(token);
  });
});

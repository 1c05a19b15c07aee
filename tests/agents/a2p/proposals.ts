// Memories that agents propose.
import { didKeyOf } from '@waypost/wire/identity/did';
import { describe, expect, test } from 'vitest';

import { Party } from '../../support/parties.ts';
import { newProfile, POLICY, sendSigned } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { agent, codeOf, owner, propose, replica, withNoProfiles } from './world.ts';

describe('a proposal', () => {
  withNoProfiles();
  const review = (api, { a2p }, { proposalId }, action = 'approve') =>
    api.send('POST', `${a2p}/proposals/${proposalId}/review`, { action });

  test('needs the permission, and a category that is not denied', async () => {
    const [profile, readOnly] = [
      await newProfile(owner),
      await newProfile(owner, { policy: { ...POLICY, permissions: ['read_full'] } }),
    ];

    const replies = [
      await propose(readOnly),
      await propose(profile, { category: 'a2p:health.diet' }),
      await propose(profile, { category: 'a2p:semantic.health' }),
    ];

    expect(replies.map(codeOf)).toEqual(Array(3).fill('403 A2P002'));
  });

  test('is listed and reviewed by the owner alone, in a session or with a key of the profile', async () => {
    const key = new Party();
    const publicKeys = [{ publicKeyMultibase: didKeyOf(key.key).replace('did:key:', '') }];
    const profile = await newProfile(owner, { identity: { publicKeys } });
    const { data: proposal } = (await propose(profile)).body;
    const signedBy = (party) => ({ send: (...request) => sendSigned(gateway, party, ...request) });
    const signer = signedBy(new Party(profile.did, key.key));

    for (const [who, code] of [
      [agent, '403 A2P002'],
      [gateway.admin, '404 A2P003'],
      [signedBy(new Party(profile.did)), '401 A2P001'],
    ]) {
      expect(
        [
          await who.send('GET', `${profile.a2p}/proposals`),
          await review(who, profile, proposal),
        ].map(codeOf),
      ).toEqual([code, code]);
    }
    expect((await signer.send('GET', `${profile.a2p}/proposals`)).body.meta.count).toBe(1);
    expect((await review(signer, profile, proposal, 'reject')).body.data).toEqual({
      proposalId: proposal.proposalId,
      status: 'rejected',
    });
    expect(JSON.stringify(await owner.data('GET', profile.own))).not.toContain('Likes tea');
  });

  test('is approved once, however often that is asked at once', async () => {
    const profile = await newProfile(owner, { memories: {} });
    const { data: proposal } = (await propose(profile)).body;

    const replies = await Promise.all(
      [owner, owner.at(replica.baseUrl), owner].map((api) => review(api, profile, proposal)),
    );

    expect(replies.map(codeOf).sort()).toEqual(['400 A2P006', '400 A2P006', 'ok']);
    expect((await owner.data('GET', profile.own)).memories['a2p:episodic']).toMatchObject([
      { content: 'Likes tea', source: { agentDid: agent.did } },
    ]);
  });

  test('does not keep the words of a memory that the owner has changed or deleted', async () => {
    const profile = await newProfile(owner, { memories: {} });
    for (const content of ['Kept', 'Changed', 'Deleted'])
      await review(owner, profile, (await propose(profile, { content })).body.data);
    const [kept, changed, deleted] = (await owner.data('GET', profile.own)).memories[
      'a2p:episodic'
    ];
    const listed = async () =>
      (await owner.data('GET', `${profile.a2p}/proposals`)).map(({ content }) => content);

    await owner.data('DELETE', `${profile.own}/memories/${deleted.id}`);
    expect(await listed()).toEqual(['Changed', 'Kept']);
    const memories = { 'a2p:episodic': [kept, { ...changed, content: 'Other words' }] };
    await owner.data('PUT', profile.own, { memories });
    expect(await listed()).toEqual(['Kept']);
  });

  test('expires after seven days', async () => {
    const profile = await newProfile(owner);
    const { data: proposal } = (await propose(profile)).body;
    const listed = (status) => owner.data('GET', `${profile.a2p}/proposals?status=${status}`);
    const [{ proposedAt, expiresAt }] = await listed('pending');

    await gateway.sql('update profile.proposals set expires_at = now() where id = $1', [
      proposal.proposalId,
    ]);

    expect(Date.parse(expiresAt) - Date.parse(proposedAt)).toBe(7 * 24 * 3_600_000);
    expect([(await listed('pending')).length, (await listed('expired')).length]).toEqual([0, 1]);
    expect((await review(owner, profile, proposal)).body.error.message).toContain('expired');
  });
});

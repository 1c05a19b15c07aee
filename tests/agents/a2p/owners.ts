// What an owner can do with a profile.
import { describe, expect, onTestFinished, test } from 'vitest';

import { GrpcClient } from '../../support/grpc.ts';
import { CONTENT, newProfile, POLICY, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { agent, ask, codeOf, owner, propose, withNoProfiles } from './world.ts';

describe('an owner', () => {
  withNoProfiles();
  const keyOf = async (did) =>
    (
      await gateway.sql('select key_reference from profile.profiles where did = $1', [did])
    )[0].key_reference
      .split('/')
      .at(-1);
  const isInVault = async (name) =>
    (
      await gateway.sql(
        `select from token_vault.secrets where namespace = 'profiles' and name = $1`,
        [name],
      )
    ).length > 0;

  test('is the only one who finds the profile', async () => {
    const { did, own, a2p } = await newProfile(owner);
    const { proposalId } = (await propose({ a2p })).body.data;

    for (const [method, path, body] of [
      ['GET', own],
      ['PUT', own, {}],
      ['DELETE', own],
      ['GET', `${own}/export`],
      ['GET', `${own}/receipts`],
      ['GET', `${own}/accesses`],
      ['GET', `${own}/proposals`],
      ['POST', `${own}/proposals/${proposalId}/review`, { action: 'approve' }],
      ['POST', `${own}/policies`, POLICY],
      ['POST', `${own}/connections`, { agentDid: agent.did, scopes: ['a2p:*'] }],
    ]) {
      expect((await gateway.admin.send(method, path, body)).status, `${method} ${path}`).toBe(404);
    }
    expect(await owner.data('GET', `${own}/proposals?status=pending`)).toMatchObject([
      { id: proposalId },
    ]);
    expect(await gateway.admin.data('GET', '/api/profiles')).toEqual([]);
    expect(await owner.data('GET', '/api/profiles')).toContainEqual(
      expect.objectContaining({ id: did }),
    );
    expect((await gateway.admin.send('POST', '/api/profiles', { id: did })).status).toBe(409);
  });

  test('edits it by member and by category, and is told of a change in between', async () => {
    const { own } = await newProfile(owner, { guardianship: { kept: true } });
    const before = await owner.data('GET', own);

    const after = await owner.data('PUT', own, {
      revision: before.revision,
      common: null,
      memories: { 'a2p:health': null, 'a2p:interests': { topics: ['maps'] } },
    });
    await owner.data('DELETE', `${own}/memories/${before.memories['a2p:episodic'][1].id}`);

    expect(after).toMatchObject({
      guardianship: { kept: true },
      common: {},
      accessPolicies: before.accessPolicies,
    });
    expect(Object.keys(after.memories).sort()).toEqual([
      'a2p:episodic',
      'a2p:interests',
      'a2p:professional',
    ]);
    expect(JSON.stringify(await owner.data('GET', own))).not.toMatch(/walnuts|allergist|pt-PT/);
    expect((await owner.send('PUT', own, { revision: before.revision, common: {} })).status).toBe(
      409,
    );
  });

  test('is told what is wrong with a profile or a policy, and nothing changes', async () => {
    const { own } = await newProfile(owner);
    const before = await owner.data('GET', own);
    const [memory] = before.memories['a2p:episodic'];

    for (const [method, path, body, words] of [
      ['PUT', own, { id: 'did:a2p:user:local:other' }, 'cannot change'],
      ['PUT', own, { memories: { health: {} } }, 'is not a category'],
      ['PUT', own, { memories: { 'a2p:episodic': [{ category: 'a2p:health' }] } }, 'content'],
      ['PUT', own, { settings: { filler: 'x'.repeat(600_000) } }, '524288'],
      ['PUT', own, '{"settings": {"ids": [12345678901234567890]}}', 'write it as text'],
      ['PUT', own, { accessPolicies: [{ ...POLICY, denny: [] }] }, 'denny'],
      ['POST', `${own}/policies`, { ...POLICY, deny: ['health'] }, 'deny'],
      ['POST', `${own}/policies`, { ...POLICY, agentPattern: 'helper' }, 'must be a DID'],
      ['PUT', own, { memories: { 'a2p:semantic': [memory] } }, 'an id of its own'],
      [
        'POST',
        '/api/profiles/import',
        {
          profile: { id: 'did:a2p:user:local:new' },
          proposals: [{ status: 'rejected' }, { status: 'pending' }],
        },
        'proposals[1].content',
      ],
    ]) {
      expect((await owner.send(method, path, body)).body.error).toContain(words);
    }
    expect(await owner.data('GET', own)).toEqual(before);
    expect(
      (await owner.send('POST', `${own}/policies`, { ...POLICY, agentTags: ['trusted'] })).body
        .warnings,
    ).toEqual([expect.stringContaining('agentTags')]);
  });

  test('has it encrypted, exports it, erases it with its key, and imports it again', async () => {
    const profile = await newProfile(owner, {
      id: 'did:a2p:user:local:zoe',
      settings: { kept: [1] },
    });
    await ask(profile, ['a2p:*']);
    await agent.send('GET', profile.a2p);
    await propose(profile);
    const tables = ['profiles', 'receipts', 'proposals', 'accesses'];
    const rowsOf = (table) =>
      gateway.sql(`select t::text || encode(sealed, 'escape') as row from profile.${table} t`);
    expect(JSON.stringify(await Promise.all(tables.map(rowsOf)))).not.toMatch(
      /Quince|walnuts|Likes tea|To answer better|a2p:health/,
    );
    const key = await keyOf(profile.did);
    expect(await isInVault(key)).toBe(true);

    const { body: exported } = await owner.send('GET', `${profile.own}/export`);
    await owner.data('DELETE', profile.own);

    expect(exported).toMatchObject({
      profile: CONTENT,
      proposals: [{ content: 'Likes tea' }],
      receipts: [{ purpose: PURPOSE }],
      accesses: [{ agentDid: agent.did }],
    });
    await expect.poll(() => isInVault(key)).toBe(false);
    expect(codeOf(await agent.send('GET', profile.a2p))).toBe('404 A2P003');
    expect(
      await gateway.sql('select from profile.receipts where id = $1', [
        exported.receipts[0].receiptId,
      ]),
    ).toEqual([]);
    expect((await gateway.admin.send('POST', '/api/profiles/import', exported)).status).toBe(409);

    const imported = await owner.data('POST', '/api/profiles/import', exported);
    expect(imported).toEqual({ ...exported.profile, revision: 1, updated: expect.any(String) });
    expect(await owner.data('GET', `${profile.a2p}/proposals`)).toEqual([
      { ...exported.proposals[0], id: expect.any(String) },
    ]);
    expect(codeOf(await agent.send('GET', profile.a2p))).toBe('403 A2P004');
  });

  test('who imports a profile has the same agents blocked', async () => {
    const profile = await newProfile(owner);
    const { receiptId } = (await ask(profile, ['a2p:*'])).body.data;
    await owner.data('POST', `${profile.own}/receipts/${receiptId}/revoke`);
    const { body: exported } = await owner.send('GET', `${profile.own}/export`);
    await owner.data('DELETE', profile.own);

    await owner.data('POST', '/api/profiles/import', exported);

    expect(codeOf(await ask(profile, ['a2p:*']))).toBe('403 A2P004');
    const [block] = await owner.data('GET', `${profile.own}/receipts`);
    await owner.data('POST', `${profile.own}/receipts/${block.receiptId}/unblock`);
    expect(codeOf(await ask(profile, ['a2p:*']))).toBe('ok');
  });

  test('can list only the receipts that block an agent', async () => {
    const profile = await newProfile(owner);
    const { receiptId } = (await ask(profile, ['a2p:*'])).body.data;
    await ask(profile, ['a2p:preferences']);
    await owner.data('POST', `${profile.own}/receipts/${receiptId}/revoke`);
    const grpc = await GrpcClient.connect(gateway);
    onTestFinished(() => grpc.channel.close());

    const list = (only_blocking) =>
      grpc.call(owner, 'ListReceipts', { did: profile.did, only_blocking });

    expect((await list(false)).data.total).toBe(2);
    expect((await list(true)).data).toMatchObject({
      receipts: [{ receipt_id: receiptId }],
      total: 1,
    });
  });

  test('who is deleted has every profile erased', async () => {
    const user = await gateway.createUser('member');
    const { did } = await newProfile(user.api);
    const key = await keyOf(did);

    await gateway.admin.data('DELETE', `/api/v1/users/${user.id}`);

    await expect.poll(() => isInVault(key)).toBe(false);
    expect(await gateway.sql('select from profile.profiles where did = $1', [did])).toEqual([]);
  });
});

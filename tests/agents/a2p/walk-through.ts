// The life of a profile, through the SDK.
import { expect, test } from 'vitest';

import { CONTENT, newProfile, PURPOSE } from '../../support/profiles.ts';
import { agent, owner } from './world.ts';

test('from a new profile to a revoked receipt', async () => {
  const { did: profile, own, a2p } = await newProfile(owner);
  const { client } = agent;

  const receipt = await client.requestAccess({
    profile,
    scopes: ['a2p:professional', 'a2p:health'],
    purpose: PURPOSE,
  });
  expect(receipt).toMatchObject({
    userDid: profile,
    agentDid: agent.did,
    grantedScopes: ['a2p:professional'],
    deniedScopes: ['a2p:health'],
  });
  expect(Date.parse(receipt.expiresAt) - Date.parse(receipt.grantedAt)).toBe(24 * 3_600_000);
  expect(await client.getProfile({ profile, scopes: ['a2p:*'] })).toEqual({
    id: profile,
    version: '1.0',
    profileType: 'human',
    memories: {
      'a2p:professional': CONTENT.memories['a2p:professional'],
      'a2p:episodic': [expect.objectContaining({ content: 'Drew a map of Tavira' })],
    },
  });

  const proposed = {
    content: 'Prefers TypeScript',
    category: 'a2p:professional.preferences',
    memoryType: 'semantic',
  };
  const { proposalId } = await client.proposeMemory({ profile, ...proposed, context: 'A chat' });
  expect(await client.listMemories({ profile, category: 'a2p:semantic' })).toEqual({});
  expect((await owner.send('GET', `${a2p}/proposals?status=pending`)).body).toMatchObject({
    data: [{ id: proposalId, agentDid: agent.did, ...proposed, confidence: 0.8 }],
    meta: { count: 1 },
  });
  const editedContent = 'Prefers TypeScript for maps';
  const { memoryId } = await owner.data('POST', `${a2p}/proposals/${proposalId}/review`, {
    action: 'approve',
    editedContent,
  });
  expect(await client.listMemories({ profile, category: 'a2p:semantic' })).toMatchObject({
    'a2p:semantic': [{ id: memoryId, content: editedContent, source: { type: 'agent_proposal' } }],
  });
  expect((await owner.data('GET', `${own}/accesses`))[0]).toMatchObject({
    agentDid: agent.did,
    scopes: ['a2p:professional.preferences'],
    memoryIds: [memoryId],
    receiptIds: [receipt.receiptId],
  });

  await owner.data('POST', `${own}/receipts/${receipt.receiptId}/revoke`);
  await expect(client.getProfile({ profile })).rejects.toMatchObject({ code: 'A2P004' });
});

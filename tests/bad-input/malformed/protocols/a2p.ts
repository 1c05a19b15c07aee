import { beforeAll } from 'vitest';

import { newProfile, PURPOSE } from '../../../support/profiles.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { testEach } from './world.ts';

let owner, did, connected, proposalId;
beforeAll(async () => {
  owner = (await gateway.createUser('member')).api;
  const profile = await newProfile(owner);
  const terms = { agentDid: 'did:a2p:agent:local:a', scopes: ['a2p:*'], mayPropose: true };
  const { token } = await owner.data('POST', `${profile.own}/connections`, terms);
  [did, connected] = [profile.did, gateway.anonymous.withToken(token)];
  const proposed = await connected.send('POST', `${profile.a2p}/memories/propose`, {
    content: 'Hi',
  });
  ({ proposalId } = proposed.body.data);
});
const at = (route, rest) => ({
  route: route.replace(' ', ' /a2p/v1/profile/{did}'),
  as: connected,
  params: { did },
  ...rest,
});

testEach({
  'a read': () => at('GET ', { query: { scopes: 'a2p:professional' } }),
  'a request for access': () =>
    at('POST /access', { body: { scopes: ['a2p:*'], purpose: PURPOSE } }),
  'a list of memories': () =>
    at('GET /memories', { query: { category: 'a2p:professional', limit: 1, offset: 0 } }),
  'a proposal': () =>
    at('POST /memories/propose', {
      body: {
        content: 'Hi',
        category: 'a2p:professional',
        memory_type: 'semantic',
        confidence: 1,
        context: 'A chat',
      },
    }),
  'a list of proposals': () =>
    at('GET /proposals', { as: owner, query: { status: 'pending', limit: 1 } }),
  'a review': () =>
    at('POST /proposals/{proposalId}/review', {
      as: owner,
      params: { did, proposalId },
      body: { action: 'approve', editedContent: 'Hello', reason: 'Right' },
    }),
});

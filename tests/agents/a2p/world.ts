// The replica, the agent and the owner that the parts share.
import { beforeAll } from 'vitest';

import { newA2pAgent, PURPOSE } from '../../support/profiles.ts';
import { gateway, secondRouter } from '../../support/shared-gateway.ts';

export let replica, owner, agent;
beforeAll(async () => {
  replica = gateway.anonymous.at((await secondRouter()).url);
  agent = await newA2pAgent(gateway);
  owner = (await gateway.createUser('member')).api;
});

/** A user has at most twenty profiles, so each group of tests begins with none. */
export function withNoProfiles() {
  beforeAll(async () => {
    for (const { id } of await owner.data('GET', '/api/profiles'))
      await owner.data('DELETE', `/api/profiles/${id}`);
  });
}

export const codeOf = ({ status, body }) => (body.success ? 'ok' : `${status} ${body.error.code}`);
export const ask = ({ a2p }, scopes, purpose = PURPOSE, who = agent) =>
  who.send('POST', `${a2p}/access`, { scopes, purpose });
export const propose = ({ a2p }, fields = {}) =>
  agent.send('POST', `${a2p}/memories/propose`, {
    content: 'Likes tea',
    category: 'a2p:preferences',
    ...fields,
  });

import { beforeAll, expect } from 'vitest';

import {
  edge,
  expectEdge,
  filled,
  letters,
  limit,
  times,
  words,
} from '../../support/limit-cases.ts';
import { newA2pAgent, newProfile, POLICY, PURPOSE } from '../../support/profiles.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { fillBelow } from './seeding.ts';

let owner, agent;
beforeAll(async () => {
  owner = await gateway.createUser('member');
  agent = await newA2pAgent(gateway);
});

const profile = (fields?) => newProfile(owner.api, fields);
const create = (fields) => owner.api.send('POST', '/api/profiles', fields);
const scopes = (count, group = 'a') => words(count).map((word) => `a2p:${group}.${word}`);
const ask = ({ a2p }, wanted) =>
  agent.send('POST', `${a2p}/access`, { scopes: wanted, purpose: PURPOSE });
const propose = ({ a2p }, members = {}) =>
  agent.send('POST', `${a2p}/memories/propose`, { content: 'Hi', ...members });

/** The rows can be counted, but not decrypted. */
function fillProfile(table, { did }, count, members) {
  const number = `(select number from profile.profiles where did = '${did}')`;
  const row = {
    id: 'n',
    profile_number: number,
    agent_did: `'${agent.did}'`,
    sealed: "''",
    expires_at: "now() + interval '1 day'",
    ...members,
  };
  const own = `profile_number = ${number}`;
  return fillBelow(count, { table: `profile.${table}`, counted: own, row, seeded: own });
}

limit.reached('An A2P request', async (row) => {
  const visited = await profile();

  await expectEdge(row, (size) =>
    propose(
      visited,
      filled(size, (filler) => ({ content: 'Hi', filler })),
    ),
  );
});

limit.reached(
  'Scopes in a request',
  edge(async (count) => ask(await profile(), scopes(count))),
);

limit.reached(
  'A scope',
  edge(async (length) => ask(await profile(), ['a2p:a.'.padEnd(length, 'x')])),
);

limit.reached('Scopes that an agent holds at a profile', async ({ bound, status }) => {
  const visited = await profile();

  const replies = await Promise.all(
    words(bound / 100 + 1).map((group) => ask(visited, scopes(100, group))),
  );
  const granted = replies
    .filter(({ body }) => body.success)
    .flatMap(({ body }) => body.data.grantedScopes);

  expect(granted).toHaveLength(bound);
  expect(await ask(visited, ['a2p:other'])).toMatchObject({
    status,
    text: expect.stringContaining(`at most ${bound}`),
  });
  expect((await ask(visited, [granted[0]])).status, 'One that it holds').toBe(200);
});

limit.reached('A profile', async (row) => {
  const { own } = await profile({ filler: '' });
  const {
    revision: _revision,
    created: _created,
    updated: _updated,
    ...stored
  } = await owner.api.data('GET', own);

  await expectEdge(row, (size) =>
    owner.api.send(
      'PUT',
      own,
      filled(size, (filler) => ({ ...stored, filler })),
    ),
  );
});

limit.reached(
  'Consent policies of a profile',
  edge((count) => create({ accessPolicies: times(count, () => POLICY) })),
);

limit.reached(
  'Public keys of a profile',
  edge((count) =>
    create({ identity: { publicKeys: times(count, () => ({ publicKeyMultibase: 'z' })) } }),
  ),
);

limit.reached(
  'A memory',
  edge(async (length) => propose(await profile(), { content: letters(length) })),
);

limit.seeded(
  'Connections of a profile',
  edge(async (count) => {
    const visited = await profile();
    await fillProfile('receipts', visited, count, {
      consent_method: "'explicit_grant'",
      token_digest: 'n::bytea',
    });
    return owner.api.send('POST', `${visited.own}/connections`, {
      agentDid: agent.did,
      scopes: ['a2p:*'],
    });
  }),
);

limit.reached(
  'Blocked agents in an import',
  edge((count) => {
    const receipts = words(count).map((name) => ({
      agentDid: `did:a2p:agent:local:${name}`,
      blocksAgent: true,
    }));
    const document = { id: `did:a2p:user:local:blocks-${count}` };
    return owner.api.send('POST', '/api/profiles/import', { profile: document, receipts });
  }),
);

limit.seeded('Pending proposals of an agent at a profile', async ({ bound, status }) => {
  const visited = await profile();
  await fillProfile('proposals', visited, bound, {});

  const replies = await Promise.all(times(3, () => propose(visited)));

  expect(replies.map((reply) => reply.status).sort()).toEqual([201, status, status]);
});

limit.seeded(
  'Pending proposals at a profile',
  edge(async (count) => {
    const visited = await profile();
    await fillProfile('proposals', visited, count, { agent_did: 'n' });
    return propose(visited);
  }),
);

limit.reached('Memories that an access record names', async ({ bound }) => {
  const memories = words(bound + 1).map((content) => ({ content, category: 'a2p:professional' }));
  const visited = await profile({ memories: { 'a2p:episodic': memories } });
  await ask(visited, ['a2p:professional']);

  await agent.send('GET', visited.a2p);

  const [access] = await owner.api.data('GET', `${visited.own}/accesses`);
  expect([access.memoryIds.length, access.memoryCount]).toEqual([bound, bound + 1]);
});

limit.seeded(
  'Profiles of a user',
  edge(async (count) => {
    const row = { did: 'n', owner_id: String(owner.id), key_reference: "''", sealed: "''" };
    await fillBelow(count, {
      table: 'profile.profiles',
      counted: `owner_id = ${owner.id}`,
      row,
      seeded: "key_reference = ''",
    });
    return create({});
  }),
);

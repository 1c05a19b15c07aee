import { beforeAll } from 'vitest';

import { Party } from '../../../support/parties.ts';
import { cardOf, delegate, deletionOf, register } from '../../../support/roar-hub.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { signedLater } from './roar-message.ts';
import { agents, as, party, testEach, url } from './world.ts';

const post = (...given) => ({ route: 'POST /roar/message', ...signedLater(...given) });
const toCurrent = (context) =>
  post(
    `did:roar:waypost:${agents.current.name}`,
    { action: 'echo', params: { text: 'hi' } },
    { context },
  );
let member, peer, hubDid, delegator;
beforeAll(async () => {
  await register(gateway, (member = new Party()));
  const secret = crypto.randomUUID();
  await gateway.admin.data('POST', '/api/v1/peers', {
    name: gateway.uniqueName('peer'),
    url: `${url}peer`,
    secret,
  });
  peer = gateway.anonymous.withToken(secret);
  hubDid = (await gateway.anonymous.send('GET', '/roar/health')).body.did;
  delegator = await new Party().join(gateway, { groupId: party.groupId });
});
const fullCardOf = (who) =>
  cardOf(who, {
    description: 'A',
    skills: ['a'],
    endpoints: { http: url },
    declared_capabilities: [{ name: 'b', description: 'B', input_schema: {} }],
    metadata: {},
    attestation: null,
  });

testEach({
  'a message': () => toCurrent({ session_id: crypto.randomUUID(), task_id: undefined }),
  'a delegation': () =>
    toCurrent({ delegation_token: delegate(delegator, party), delegation_chain: [] }),
  'a discovery': () => post(hubDid, { capability: 'echo' }, { intent: 'discover' }),
  'a message of ACP': () => ({
    route: 'POST /roar/acp/{name}',
    as,
    params: { name: agents.current.name },
    body: { role: 'user', content: 'hi', attachments: [{}], session_id: crypto.randomUUID() },
  }),
  'a stream of events': () => ({ route: 'GET /roar/events', as, query: { session_id: 's' } }),
  'a request to register': () => {
    const who = new Party();
    return {
      route: 'POST /roar/agents/register',
      body: { did: who.address, public_key: who.hex, card: fullCardOf(who) },
    };
  },
  "a peer's agents": () => {
    const who = new Party();
    const readBack = [{ route: `GET /roar/agents/${who.address}` }];
    return {
      route: 'POST /roar/federation/sync',
      as: peer,
      body: { entries: [{ agent_card: fullCardOf(who) }] },
      readBack,
    };
  },
  'a search': () => ({
    route: 'GET /roar/agents',
    query: { capability: 'echo', limit: 1, offset: 0 },
  }),
  'a lookup': () => ({ route: 'GET /roar/agents/{id}', params: { id: member.address } }),
  'a deletion': () => ({
    route: 'DELETE /roar/agents/{id}',
    params: { id: member.address },
    body: deletionOf(member),
  }),
});

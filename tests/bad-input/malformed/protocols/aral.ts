import { beforeAll } from 'vitest';

import { envelopeA, envelopeB } from '../../../support/aral.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import {
  agents,
  answered,
  aralReply,
  as,
  newTask,
  party,
  resultOf,
  sending,
  testEach,
  url,
} from './world.ts';

const post = (body) => ({ route: 'POST /aral/messages', as, body });
const ids = () => ({ contextId: crypto.randomUUID(), taskId: undefined, sessionId: undefined });
const control = (action, parameters) => post(envelopeB('visitor', undefined, action, parameters));
const request = (agent) =>
  post({
    ...envelopeB('visitor', agent.name, 'echo', { text: 'hi' }, ids()),
    signature: undefined,
  });
let client;
beforeAll(async () => {
  const fields = {
    name: gateway.uniqueName('client'),
    user_group_id: party.groupId,
    scopes: ['agent:*'],
  };
  client = await gateway.admin.data('POST', '/api/v1/oauth/clients', fields);
});

testEach({
  'a request of envelope A': () =>
    post(
      envelopeA('visitor', agents.aral.name, 'task-request', { action: 'echo', parameters: {} }),
    ),
  'a request of envelope B': () => request(agents.current),
  'a handshake': () =>
    control('handshake', {
      protocolVersion: '1.0',
      supportedTransports: ['https'],
      contentTypes: ['application/json'],
    }),
  'a heartbeat': () => control('heartbeat', { sessionId: undefined }),
  'an exchange of capabilities': () =>
    control('capability-exchange', { capabilities: [{ id: 'a' }], requirements: ['b'] }),
  'a registration': () => ({
    route: 'POST /aral/register',
    as,
    body: {
      id: gateway.uniqueName('urn:aral'),
      name: 'A',
      description: 'B',
      endpoint: url,
      capabilities: ['a'],
      requirements: ['b'],
      profile: 'CORE',
      location: 'here',
      publicKey: party.hex,
    },
  }),
  'a search': () => ({
    route: 'GET /aral/agents',
    as,
    query: { capability: 'echo', profile: 'CORE', location: 'here' },
    headers: { 'x-agent-id': undefined },
  }),
  'a lookup': () => ({ route: 'GET /aral/agent/{id}', as, params: { id: agents.aral.name } }),
  'a token': () => ({
    route: 'POST /aral/oauth/token',
    form: {
      grant_type: 'client_credentials',
      client_id: client.client_id,
      client_secret: client.client_secret,
      scope: 'agent:communicate',
    },
  }),
  "an agent's reply": () => answered(sending(agents.aral), aralReply()),
  "an A2A agent's task": () => answered(request(agents.current), resultOf({ task: newTask() })),
});

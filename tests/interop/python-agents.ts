// Agents in Python that speak ROAR, through its published SDK, and ARAL.
import { createPublicKey, randomBytes } from 'node:crypto';

import { startSdkAgent } from '@waypost/testkit';
import { readAralMessage } from '@waypost/wire/aral/envelope';
import { judgeSignature } from '@waypost/wire/aral/signature';
import { aliasOf, keyInDid } from '@waypost/wire/identity/did';
import { toHex } from '@waypost/wire/identity/keys';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { a2a } from '../support/a2a.ts';
import { exposeEcho, grant, Party } from '../support/parties.ts';
import { activate } from '../support/roar-hub.ts';
import { gateway } from '../support/shared-gateway.ts';
import { blocksOf } from '../support/streams.ts';
import { INSTALL_TIMEOUT_MS, installPythonPackages } from './python/environment.ts';
import { startDriver } from './python/peers.ts';
import { faultsIn } from './roar/vectors.ts';
import { HAS_VECTORS } from './vectors.ts';

let gatewayDid, roar, aral;
beforeAll(installPythonPackages, INSTALL_TIMEOUT_MS);
beforeAll(async () => {
  roar = startDriver('roar_agents.py');
  aral = startDriver('aral_agent.py');
  gatewayDid = (await gateway.anonymous.send('GET', '/roar/health')).body.did;
});
afterAll(() => Promise.all([roar, aral].map((each) => each?.stop())));

describe('roar-sdk', () => {
  const SCHEMES = ['Ed25519', 'HMAC'];
  const TRANSPORTS = ['http', 'websocket'];
  const callers = {};
  const servers = {};
  let a2aServer, a2aAgent;

  const start = (method, secret?) => roar.ask('start', { hub: gateway.url, method, secret });

  async function join({ method = 'roar', scheme = 'Ed25519' } = {}) {
    const secret = scheme === 'HMAC' ? randomBytes(16).toString('hex') : undefined;
    const { did } = await start(method, secret);
    await roar.ask('register', { did });
    const { agent, groupId } = await activate(gateway, { address: did });
    const path = `/api/v1/agents/${agent.id}/identity`;
    if (secret) await gateway.admin.data('PUT', path, { shared_secret: secret });
    return { did, agent, groupId };
  }

  function send({ did }, to, { payload = { content: 'olá 🌍' }, context = {}, transport } = {}) {
    return roar.ask('send', { did, to: to.did, payload, context, transport });
  }

  const lastReceivedBy = async ({ did }) => (await roar.ask('received', { did })).at(-1);

  beforeAll(async () => {
    a2aServer = await startSdkAgent({ version: '1.0' });
    const { agent } = await gateway.expose({ url: a2aServer.url });
    a2aAgent = { agent, did: aliasOf(agent.name) };
    for (const scheme of SCHEMES) {
      callers[scheme] = await join({ scheme });
      servers[scheme] = await join({ scheme });
    }
    for (const caller of Object.values(callers))
      for (const target of [a2aAgent, ...Object.values(servers)])
        await grant(gateway, caller, target);
  });
  afterAll(() => a2aServer?.stop());

  test.each(['roar', 'key'])(
    'registers a did:%s, is found, gets no access, and leaves',
    async (method) => {
      const identity = await start(method);
      const { did } = identity;
      const search = () => roar.ask('search', { did, capability: identity.capabilities[0] });

      expect(await roar.ask('register', { did })).toMatchObject({
        registered: true,
        status: 'inactive',
      });
      expect(await search()).toMatchObject([
        { agent_card: { identity, endpoints: { http: gateway.url } } },
      ]);
      await expect(send(identity, servers.Ed25519)).rejects.toThrow(/HTTP 40[13]/);

      expect(await roar.ask('unregister', { did })).toEqual({ status: 'removed', did });
      expect(await search()).toEqual([]);
    },
  );

  describe.each(SCHEMES)('signing with %s', (scheme) => {
    const ROUTES = TRANSPORTS.flatMap((transport) => SCHEMES.map((to) => [transport, to]));

    test.each(ROUTES)('over %s, reaches a ROARServer that uses %s', async (transport, to) => {
      const [caller, server] = [callers[scheme], servers[to]];

      const reply = await send(caller, server, { transport });

      const verified = { fault: '', isIntact: true, payload: { content: 'olá 🌍' } };
      // Only the gateway can check a caller's HMAC, so it vouches for that to a server with no secret.
      const isVouchedFor = scheme === 'HMAC' && to === 'Ed25519';
      const sender = isVouchedFor
        ? { from: { did: gatewayDid }, context: { on_behalf_of: caller.did } }
        : { from: { did: caller.did } };
      expect(await lastReceivedBy(server)).toMatchObject({ ...verified, ...sender });
      const isEndToEnd = scheme === 'Ed25519' && to === 'Ed25519';
      expect(reply).toMatchObject({
        ...verified,
        from: { did: isEndToEnd ? server.did : gatewayDid },
      });
    });

    test.each(TRANSPORTS)('over %s, reaches an A2A agent', async (transport) => {
      const reply = await send(callers[scheme], a2aAgent, { transport });

      expect(a2aServer.mirror.messages.at(-1).metadata['waypost/sender']).toBe(callers[scheme].did);
      expect(reply).toMatchObject({
        fault: '',
        from: { did: gatewayDid },
        payload: { content: 'olá 🌍' },
        context: { on_behalf_of: a2aAgent.did, task_state: 'completed' },
      });
    });

    test('answers an A2A caller', async () => {
      const { caller, groupId, keyId } = await gateway.createKey();
      await grant(gateway, { groupId }, servers[scheme]);

      const reply = await a2a(caller, servers[scheme].agent.name).send('olá 🌍');

      expect(reply.parts).toEqual([{ text: 'olá 🌍' }]);
      expect(await lastReceivedBy(servers[scheme])).toMatchObject({
        fault: '',
        from: { did: gatewayDid },
        context: { on_behalf_of: `apikey:${keyId}` },
      });
    });
  });

  describe('a delegation token', () => {
    let delegate;
    beforeAll(async () => {
      delegate = await join({ method: 'key' });
    });

    const issue = (from, to, capabilities, terms = {}) =>
      roar.ask('delegate', { did: from.did, to: to.did, capabilities, terms });
    const use = (delegation_token, to = a2aAgent) =>
      send(delegate, to, { context: { delegation_token } });

    test("lends its delegator's grants, within its scope and its uses", async () => {
      const once = await issue(callers.Ed25519, delegate, ['execute', 'ask'], { max_uses: 1 });
      const other = await issue(callers.Ed25519, delegate, ['ask']);

      await expect(use(undefined)).rejects.toThrow('HTTP 403');
      await expect(use(other)).rejects.toThrow('does not cover the capability execute');
      await expect(use({ ...once, max_uses: 2 })).rejects.toThrow('invalid_delegation_signature');
      expect((await use(once)).payload.content).toBe('olá 🌍');
      await expect(use(once)).rejects.toThrow('delegation_token_exhausted');
    });

    test('is passed on, with its parent beside it', async () => {
      const middle = await start('key');
      const parent = await issue(callers.Ed25519, middle, ['execute'], { can_redelegate: true });
      const delegation_token = await issue(middle, delegate, ['execute']);

      const context = { delegation_token, delegation_chain: [parent] };

      expect((await send(delegate, a2aAgent, { context })).payload.content).toBe('olá 🌍');
    });

    test('is checked again by a ROARServer, which can resolve a did:key but no did:roar', async () => {
      const [delegator, server] = [await join({ method: 'key' }), servers.Ed25519];
      await grant(gateway, delegator, server);

      const ofKey = await use(await issue(delegator, delegate, ['execute']), server);
      const ofRoar = await use(await issue(callers.Ed25519, delegate, ['execute']), server);

      expect(ofKey).toMatchObject({ fault: '', payload: { content: 'olá 🌍' } });
      expect(ofRoar.payload.error).toBe('delegation_unverifiable');
    });
  });

  // Our message ids are longer than the schema's 40 bits, and an alias is no DID of its patterns.
  test.runIf(HAS_VECTORS)(
    "what the gateway writes fits ROAR's schemas, but for two patterns",
    async () => {
      const party = await new Party().join(gateway);
      await grant(gateway, party, a2aAgent);
      const { caller } = await gateway.createKey({ user_group_id: party.groupId });
      using hangUp = new DisposableStack();
      const listening = hangUp.adopt(new AbortController(), (controller) => controller.abort());
      const stream = await caller.fetch('GET', '/roar/events', undefined, listening.signal);
      const cardOf = async (did) =>
        (await caller.send('GET', `/roar/agents/${did}`)).body.agent_card;

      const reply = await caller.send(
        'POST',
        '/roar/message',
        party.roar(a2aAgent.did, { content: 'hi' }),
      );

      expect(faultsIn(reply.body, 'roar-message')).toEqual(['/id pattern']);
      expect(faultsIn(await cardOf(gatewayDid), 'agent-card')).toEqual([]);
      expect(faultsIn(await cardOf(servers.HMAC.did), 'agent-card')).toEqual([]);
      expect(faultsIn(await cardOf(a2aAgent.did), 'agent-card')).toEqual(['/identity/did pattern']);
      for await (const block of blocksOf(stream)) {
        if (!/^event: (stream|task)_/m.test(block)) continue;
        const event = JSON.parse(/^data: (.*)$/m.exec(block)[1]);
        expect(faultsIn(event, 'stream-event')).toEqual([]);
        if (event.type === 'stream_end') return;
      }
      expect.unreachable('The stream had no end event');
    },
  );
});

test('PRO-026: a Python agent of ARAL and a TypeScript one call each other', async () => {
  const [inA, inB] = [await exposeEcho(gateway, 'ARAL-A'), await exposeEcho(gateway, 'ARAL-B')];
  const trusted = { [gatewayDid]: toHex(keyInDid(gatewayDid)), [inB.address]: inB.hex };
  const { key: api_key } = await gateway.createKey();
  const { id: address } = await aral.ask('join', { gateway: gateway.url, api_key, trusted });
  const python = await activate(gateway, { address });
  for (const party of [inA, inB])
    await Promise.all([grant(gateway, python, party), grant(gateway, party, python)]);

  const echo = ({ address: recipient }, text) =>
    aral.ask('request', { recipient, action: 'echo', parameters: { text } });
  async function divide(party, form, by) {
    const envelope = party.sign(party.aral(address, { number: 6, by }, { form, action: 'divide' }));
    return readAralMessage((await gateway.anonymous.send('POST', '/aral/messages', envelope)).text);
  }

  expect(await echo(inB, 'olá 🌍')).toMatchObject({ body: { result: { text: 'olá 🌍' } } });
  expect(await echo(inA, 'olá 🌍')).toMatchObject({
    body: { result: { text: 'olá 🌍' } },
    signer: gatewayDid,
  });
  expect((await echo(inB, 'fail')).body.error.code).toBe('no_luck');

  const [direct, translated] = [await divide(inB, 'ARAL-B', 2), await divide(inA, 'ARAL-A', 2)];
  const quotient = JSON.rawJSON('3.0');
  expect(JSON.stringify([direct.payload, translated.payload])).toBe(
    JSON.stringify([inB.address, gatewayDid].map((signer) => ({ quotient, for: signer }))),
  );
  expect(await divide(inB, 'ARAL-B', 0)).toMatchObject({
    kind: 'error',
    payload: { code: 'by_zero' },
  });

  const identity = await gateway.admin.data('GET', `/api/v1/agents/${python.agent.id}/identity`);
  const pythonKey = createPublicKey(identity.public_key);
  expect(judgeSignature(readAralMessage(inB.server.messages[0].text).whole, pythonKey)).toBe(
    'envelope',
  );
  expect(judgeSignature(direct.whole, pythonKey)).toBe('envelope');
});

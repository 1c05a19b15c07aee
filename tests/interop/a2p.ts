import { isRequestSignedBy, readSignature, requireCurrent } from '@waypost/wire/a2p/signature';
import { readPublicKey } from '@waypost/wire/identity/keys';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { CONTENT, newA2pAgent, newProfile, PURPOSE } from '../support/profiles.ts';
import { gateway } from '../support/shared-gateway.ts';
import { INSTALL_TIMEOUT_MS, installPythonPackages } from './python/environment.ts';
import { startDriver } from './python/peers.ts';
import { HAS_VECTORS, textOf } from './vectors.ts';

test.runIf(HAS_VECTORS)('every vector verifies, and not for another request', () => {
  const { publicKeyBase64, now, cases } = JSON.parse(textOf('a2p/signatures.json'));
  const key = readPublicKey(Buffer.from(publicKeyBase64, 'base64').toString('hex'), 'The key');

  expect(new Set(cases.map(({ dialect }) => dialect)).size).toBe(2);
  for (const { method, path, body, authorization } of cases) {
    const signature = readSignature(authorization);
    requireCurrent(signature, Date.parse(now));
    const verifies = (text) =>
      isRequestSignedBy(key, { method, path, body: Buffer.from(text) }, signature);
    expect([verifies(body), verifies(`${body} `)]).toEqual([true, false]);
  }
});

describe('the Python clients', () => {
  let python, owner;
  beforeAll(installPythonPackages, INSTALL_TIMEOUT_MS);
  beforeAll(async () => {
    python = startDriver('a2p_clients.py');
    owner = (await gateway.createUser('member')).api;
  });
  afterAll(() => python?.stop());

  async function connect() {
    const profile = await newProfile(owner);
    const connection = {
      agentDid: 'did:a2p:agent:acme:python',
      scopes: ['a2p:*'],
      mayPropose: true,
    };
    const { token, receipt } = await owner.data('POST', `${profile.own}/connections`, connection);
    const address = { url: gateway.url, token };
    const gaugid = (method, given = {}) =>
      python.ask('gaugid', { ...address, method, arguments: given });
    return { ...profile, address, receipt, gaugid };
  }

  test('gaugid asks, reads and proposes with a connection token, until it is revoked', async () => {
    const { did, own, a2p, receipt, gaugid } = await connect();

    expect(
      await gaugid('request_access', {
        scopes: ['a2p:preferences', 'a2p:health'],
        purpose: PURPOSE,
      }),
    ).toMatchObject({ grantedScopes: ['a2p:preferences'], deniedScopes: ['a2p:health'] });
    expect(await gaugid('get_profile', { scopes: ['a2p:preferences'] })).toMatchObject({
      id: did,
      common: CONTENT.common,
    });
    await gaugid('propose_memory', { content: 'Without a DID', memory_type: 'procedural' });
    await gaugid('propose_memory', {
      content: 'With one',
      user_did: did,
      category: 'a2p:interests',
    });
    expect(await owner.data('GET', `${a2p}/proposals`)).toMatchObject([
      { content: 'With one', category: 'a2p:interests', memoryType: 'episodic' },
      { content: 'Without a DID', memoryType: 'procedural', confidence: 0.7 },
    ]);

    await owner.data('POST', `${own}/receipts/${receipt.receiptId}/revoke`);
    await expect(gaugid('get_profile')).rejects.toMatchObject({ name: 'GaugidAuthError' });
  });

  test("a2p-sdk's model takes the profile that it is given", async () => {
    const { did, address } = await connect();

    const profile = await python.ask('read_with_storage', { ...address, did });

    expect(profile).toMatchObject({
      id: did,
      identity: CONTENT.identity,
      memories: { 'a2p:episodic': [{ content: 'Drew a map of Tavira' }] },
    });
    expect(JSON.stringify(profile)).not.toMatch(/walnuts|allergist/);
  });

  test("gaugid's signatures are taken", async () => {
    const [{ a2p }, agent] = [await newProfile(owner), await newA2pAgent(gateway)];
    const pem = agent.key.export({ type: 'pkcs8', format: 'pem' });
    const send = async (method, path, body?) => {
      const authorization = await python.ask('sign', { did: agent.did, pem, method, path, body });
      return gateway.anonymous.with({ authorization }).data(method, path, body);
    };

    await send(
      'POST',
      `${a2p}/access`,
      JSON.stringify({ scopes: ['a2p:identity'], purpose: PURPOSE }),
    );

    expect((await send('GET', a2p)).identity).toMatchObject(CONTENT.identity);
  });
});

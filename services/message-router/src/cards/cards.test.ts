import { generateKeyPairSync } from 'node:crypto';

import { expect, test } from 'vitest';

import { Cards } from './cards.ts';

test("a proxy's card offers no gRPC interface, since no tenant names a proxy", async () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const addresses = { publicUrl: 'https://gateway.example', grpcAddress: 'gateway.example:443' };
  const cards = await Cards.create(privateKey, addresses);

  const { text } = await cards.ofProxy({ id: 7, name: 'tools' }, '1.0');

  const bindings = JSON.parse(text).supportedInterfaces.map((each) => each.protocolBinding);
  expect(new Set(bindings)).toEqual(new Set(['JSONRPC', 'HTTP+JSON']));
});

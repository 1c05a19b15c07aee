// Properties of what reads replies, keys and options.
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';

import {
  assertRefusesCleanly,
  awaitForAll,
  damaged,
  damagedText,
  inChunks,
  mangled,
  oddText,
} from '@waypost/wire/arbitraries';
import { WaypostError } from '@waypost/wire/errors';
import { didKeyOf } from '@waypost/wire/identity/did';
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { scratchDir } from '../../../tests/support/scratch.ts';
import { loadAralConfig } from './aral/config.ts';
import { GatewayError } from './error.ts';
import { publicPemOf, readTrustedKey } from './identity/keys.ts';
import { baseUrl, readOptions } from './options.ts';
import { resultOf, resultsOf } from './responses.ts';
import { eventsIn } from './roar/events.ts';
import { bodyOf } from './transport/refusals.ts';

const hasCode = (error) => error instanceof GatewayError && typeof error.code === 'string';
/** JavaScript's own TypeErrors do not say what is wanted. */
const namesOption = (error) => error instanceof TypeError && error.cause instanceof WaypostError;

test.each([[[{ reason: 'NOT_FOUND' }]], ['Details']])(
  'a damaged JSON-RPC error with the data %j is a GatewayError',
  (data) => {
    const reply = { jsonrpc: '2.0', id: 1, error: { code: 1, message: 'Not found', data } };
    const response = new Response();

    assertRefusesCleanly(damagedText(reply), (text) => resultOf(text, response), hasCode);
  },
);

test('a damaged refusal of any other protocol is a GatewayError', () => {
  const refusal = {
    error: 'busy',
    code: 'busy',
    message: 'Wait',
    details: { retry_after_seconds: 1 },
  };

  assertRefusesCleanly(damagedText(refusal), (text) => bodyOf({ status: 429, text }), hasCode);
});

test('the results of a stream are the same however they arrive', async () => {
  const headers = { 'content-type': 'text/event-stream' };

  await awaitForAll(fc.tuple(fc.array(oddText), fc.array(fc.nat())), async ([results, cuts]) => {
    const events = results.map(
      (result) => `data: ${JSON.stringify({ jsonrpc: '2.0', result })}\r\n\r\n`,
    );
    const body = ReadableStream.from(inChunks(Buffer.from(events.join('')), cuts));
    const read = resultsOf(new Response(body, { headers }));
    expect(await Array.fromAsync(read, ({ result }) => result)).toEqual(results);
  });
});

test("a mangled stream of ROAR's events is read, or ends in a GatewayError", async () => {
  const read = (text) =>
    Array.fromAsync(eventsIn(Readable.from([text]), new AbortController().signal));
  const stream = 'data: {"type":"reasoning"}\n\n';

  expect(await read(stream)).toEqual([{ type: 'reasoning' }]);
  await awaitForAll(mangled(stream), async (text) => {
    await read(text).catch((error) => expect(error).toSatisfy(hasCode));
  });
});

test('a mangled key is refused cleanly', () => {
  const { privateKey } = generateKeyPairSync('ed25519');

  assertRefusesCleanly(mangled(didKeyOf(privateKey), publicPemOf(privateKey)), (text) =>
    readTrustedKey(text, 'It'),
  );
});

test('a mangled address is refused by name, or takes a path at its end', () => {
  const check = (text) =>
    expect(new URL(`${readOptions(baseUrl, text)}/path`).pathname).toMatch(/\/path$/);

  assertRefusesCleanly(mangled('https://example.com:8/a/'), check, namesOption);
});

test("ARAL's damaged configuration is read, or refused with the member at fault", async () => {
  const folder = scratchDir();
  const file = path.join(folder, 'config.json');
  writeFileSync(path.join(folder, 'key'), 'a-key');
  const protocol = {
    version: '1.0',
    endpoint: 'http://127.0.0.1/',
    transports: ['https'],
    discovery: { enabled: true, registries: ['http://127.0.0.1/'] },
    authentication: { methods: ['apikey'], apikey: { key: 'key' } },
    security: { signMessages: false },
  };

  await awaitForAll(damaged({ layers: { protocol } }), async (config) => {
    writeFileSync(file, JSON.stringify(config));
    await loadAralConfig(file).catch(({ message }) =>
      expect(message).toMatch(/layers|The configuration/),
    );
  });
});

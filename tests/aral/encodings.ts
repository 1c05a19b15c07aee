// PRO-003 and 004: media types and compression.
import { deflateSync, gunzipSync, gzipSync, inflateSync } from 'node:zlib';

import { decode, encode } from '@msgpack/msgpack';
import { Envelope } from '@waypost/proto/aral/v1/aral';
import { describe, expect, test } from 'vitest';

import { postBytes } from '../support/aral.ts';
import { gateway, meet, MIB, seenBy } from './world.ts';

describe('PRO-003 content negotiation', () => {
  const CODECS = {
    'application/json': { write: JSON.stringify, read: JSON.parse },
    'application/msgpack': { write: encode, read: decode },
    'application/x-protobuf': {
      write: (one) => Envelope.encode(one).finish(),
      read: Envelope.decode,
    },
  };
  const send = (api, bytes, type, accept = '*/*') =>
    postBytes(`${gateway.url}/aral/messages`, bytes, {
      headers: { ...api.headers, 'content-type': type, accept },
    });

  test.each(Object.keys(CODECS))(
    'a request in %s is answered in it, or in what Accept prefers',
    async (type) => {
      const { api, request } = await meet();
      const parameters = { text: 'olá 🌍', list: [1, 2.5, null, true], time: Date.now() };

      for (const wanted of [undefined, ...Object.keys(CODECS)]) {
        const accept = wanted && `*/*;q=0.1, ${wanted}`;
        const reply = await send(api, CODECS[type].write(request(parameters)), type, accept);

        expect(reply.headers['content-type']).toBe(wanted ?? type);
        expect(CODECS[wanted ?? type].read(reply.bytes).body.result).toEqual(parameters);
      }
    },
  );

  test('MessagePack keeps 64-bit integers exact, and its binary values become base64', async () => {
    const { api, request } = await meet();
    const exact = { useBigInt64: true };
    const message = request({ id: 2n ** 63n + 1n, file: Uint8Array.of(1, 2, 3) });

    const { bytes } = await send(api, encode(message, exact), 'application/msgpack');

    expect(decode(bytes, exact).body.result).toEqual({ id: 2n ** 63n + 1n, file: 'AQID' });
  });

  test('another type, or bytes that are not of their type, are refused', async () => {
    const { api, request } = await meet();
    const replies = await Promise.all([
      send(api, '<message/>', 'application/xml'),
      send(api, Buffer.from('dd7fffffff', 'hex'), 'application/msgpack', 'application/json'),
      send(api, encode(request({ n: NaN })), 'application/msgpack', 'application/json'),
      send(api, Buffer.from('0aff', 'hex'), 'application/x-protobuf'),
    ]);

    expect(replies.map(({ status, bytes }) => [status, JSON.parse(bytes).message])).toEqual([
      [415, expect.stringContaining('application/msgpack')],
      [400, expect.stringContaining('not valid MessagePack')],
      [400, expect.stringContaining('a value that JSON cannot hold')],
      [400, expect.stringContaining('not valid Protobuf')],
    ]);
  });
});

describe('PRO-004 compression', () => {
  const send = (api, bytes, headers) =>
    postBytes(`${gateway.url}/aral/messages`, bytes, { headers: { ...api.headers, ...headers } });

  test.each([
    ['gzip', gzipSync, gunzipSync],
    ['deflate', deflateSync, inflateSync],
  ])('%s works both ways, up to a cap on the expanded size', async (encoding, compress, expand) => {
    const { api, target, request } = await meet();
    const headers = { 'content-encoding': encoding, 'accept-encoding': `br, ${encoding};q=0.5` };
    const ofSize = (bytes) => compress(JSON.stringify(request({ text: 'x'.repeat(bytes) })));

    const reply = await send(api, ofSize(5000), headers);
    const bomb = await send(api, ofSize(MIB), headers);

    expect(reply.headers['content-encoding']).toBe(encoding);
    expect(JSON.parse(expand(reply.bytes)).body.result.text).toHaveLength(5000);
    expect([bomb.status, String(bomb.bytes)]).toEqual([
      413,
      expect.stringContaining('expands to over'),
    ]);
    expect(seenBy(target)).toHaveLength(1);
  });

  test('nothing is compressed unasked, and what cannot be expanded is refused', async () => {
    const { api, request } = await meet();
    const text = (bytes) => JSON.stringify(request({ text: 'x'.repeat(bytes) }));

    const replies = await Promise.all([
      send(api, text(5000), {}),
      send(api, text(5000), { 'accept-encoding': 'gzip;q=0' }),
      send(api, text(1), { 'content-encoding': 'gzip' }),
      send(api, text(1), { 'content-encoding': 'br' }),
      // It is refused unread, and to close such a connection resets it.
      send(api, text(MIB), { connection: 'keep-alive' }),
    ]);

    expect(replies.map(({ status }) => status)).toEqual([200, 200, 400, 415, 413]);
    expect(replies.filter(({ headers }) => headers['content-encoding'])).toEqual([]);
  });
});

import { isIP } from 'node:net';

import { assertForAll, assertRefusesCleanly, mangled } from '@waypost/wire/arbitraries';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { expect, test } from 'vitest';

import { networkOf } from '../network.ts';
import { readSettings, StartupError } from './read.ts';
import * as setting from './types.ts';

/** Each kind of setting, with valid texts, and what must hold of whatever is read. */
const KINDS = [
  [
    'a number',
    setting.integer(1, 500),
    ['250'],
    (number, text) => number <= 500 && number === Number(text),
  ],
  ['a flag', setting.flag, ['true', 'false'], (flag) => typeof flag === 'boolean'],
  [
    'a host and a port',
    setting.hostAndPort,
    ['auth:50051', '[::1]:80'],
    (text) => /:0*[1-9]\d*$/.test(text),
  ],
  [
    'a base URL',
    setting.baseUrl,
    ['https://example.com:8/a/'],
    (url) => new URL(`${url}/x`).pathname.endsWith('/x'),
  ],
  [
    'origins',
    setting.origins,
    ['https://example.com, http://[::1]:8'],
    (all) => all.every((one) => new URL(one).origin === one),
  ],
  [
    'ranges',
    setting.ipRanges,
    ['10.0.0.0/8, fd00::1'],
    (all) => all.every((one) => ipaddr.isValidCIDR(one) && isIP(one.split('/')[0])),
  ],
  ["a database's URL", setting.databaseUrl, ['postgres://a:b@host:5432/c'], URL.canParse],
  [
    "NATS's URLs",
    setting.natsUrls,
    ['tls://a:4222,tls://b:4222'],
    (all) => all.every((one) => URL.canParse(one)),
  ],
];

test.each(KINDS)(
  'a mangled value for %s is refused by name, or is usable',
  (_kind, schema, valid, isUsable) => {
    const isRefusal = (error) =>
      error instanceof StartupError && /^IT (must|is required)/.test(error.message);

    assertRefusesCleanly(
      mangled(...valid),
      (text) => {
        expect(readSettings({ IT: schema }, { IT: text }).IT).toSatisfy((value) =>
          isUsable(value, text),
        );
      },
      isRefusal,
    );
  },
);

test("a list of NATS's URLs that has none is refused", () => {
  expect(() => readSettings({ IT: setting.natsUrls }, { IT: ',' })).toThrow(
    'IT must be one or more URLs',
  );
});

test('two IPv6 addresses are one network if they begin alike, however they are written', () => {
  const half = fc.array(fc.constantFrom(0, 1, 0xdb8), { minLength: 4, maxLength: 4 });

  assertForAll(fc.tuple(half, half, half), ([one, other, host]) => {
    const short = new ipaddr.IPv6([...one, ...host]).toString();
    const long = new ipaddr.IPv6([...other, 1, 2, 3, 4]).toFixedLengthString().toUpperCase();
    expect(networkOf(short) === networkOf(long)).toBe(one.join() === other.join());
  });
});

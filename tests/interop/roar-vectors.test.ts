import { privateKeyOf } from '@waypost/wire/arbitraries';
import * as delegation from '@waypost/wire/identity/delegation';
import { isSignedBy, readPublicKey, signText, toHex } from '@waypost/wire/identity/keys';
import { attestedTextOf, deletionText, keyOfCard, readRoarCard } from '@waypost/wire/roar/card';
import { eventType, publishedEvent } from '@waypost/wire/roar/events';
import {
  INTENTS,
  isMessageSignedBy,
  readRoarMessage,
  signedTextOf,
} from '@waypost/wire/roar/message';
import { beforeAll, describe, expect, test } from 'vitest';

import { faultsIn, parse } from './roar/vectors.ts';
import { filesIn, HAS_VECTORS, textOf } from './vectors.ts';

function golden(name) {
  const { _comment, ...vector } = parse(textOf(`roar/golden/${name}.json`));
  return vector;
}

const GOLDEN = {
  signature: checkSignature,
  'signature-nested': checkSignature,
  'signature-unicode': checkSignature,

  message(vector) {
    const message = readRoarMessage(JSON.stringify(vector));
    expect(isMessageSignedBy(golden('signature').secret, message)).toBe(true);
  },
  identity(identity) {
    expect(JSON.stringify(readRoarCard({ identity }).identity)).toBe(JSON.stringify(identity));
  },
  'delegation-token'({ token, canonical_json }) {
    const [read] = delegation.readChain({ ...token, signature: '' }, undefined);
    expect(delegation.signedTextOf(read)).toBe(canonical_json);
  },
  'stream-event'({ type, session_id, data, ...stamps }) {
    const published = { type, session_id, data };
    expect(publishedEvent.parse({ ...published, ...stamps })).toEqual(published);
  },
};

function checkSignature({ secret, inputs, canonical_json, expected_signature: signature }) {
  const { from, to, timestamp } = inputs;
  const wire = { ...inputs, from: { did: from }, to: { did: to }, auth: { timestamp, signature } };
  const message = readRoarMessage(JSON.stringify(wire));

  expect(signedTextOf(message)).toBe(canonical_json);
  expect(isMessageSignedBy(secret, message)).toBe(true);
}

describe.runIf(HAS_VECTORS)('the golden vector', () => {
  test.each(Object.keys(GOLDEN))('%s', (name) => GOLDEN[name](golden(name)));

  test('files are those above, and the derived one', () => {
    const tested = Object.keys(GOLDEN).map((name) => `${name}.json`);
    expect([...filesIn('roar/golden'), ...filesIn('roar/derived')]).toEqual([
      ...tested.sort(),
      'signing.json',
    ]);
  });
});

describe.runIf(HAS_VECTORS)('the derived vector of', () => {
  let vectors, privateKey, publicKey;
  beforeAll(() => {
    vectors = JSON.parse(textOf('roar/derived/signing.json'));
    privateKey = privateKeyOf(Buffer.from(vectors.test_private_seed_hex, 'hex'));
    publicKey = readPublicKey(vectors.public_key_hex, 'The key');
  });

  /** Ed25519 is deterministic, so we must also make the very same signature. */
  function expectSignature(text, signature) {
    expect(isSignedBy(publicKey, text, signature)).toBe(true);
    expect(signText(text, privateKey)).toBe(signature);
  }

  test('a message', () => {
    const { wire, canonical, hmac, ed25519 } = vectors.message;
    const message = readRoarMessage(wire);

    expect(signedTextOf(message)).toBe(canonical);
    expect(message.auth.signature).toBe(hmac);
    expect(isMessageSignedBy(vectors.hmac_secret, message)).toBe(true);
    expect(isMessageSignedBy(publicKey, readRoarMessage(wire.replace(hmac, ed25519)))).toBe(true);
    expectSignature(canonical, ed25519);
  });

  test('a token', () => {
    const { wire, canonical, signature } = vectors.token;
    const [token] = delegation.readChain(parse(wire), undefined);

    expect(delegation.signedTextOf(token)).toBe(canonical);
    expect(() => delegation.requireSignedBy(publicKey, token)).not.toThrow();
    expectSignature(canonical, signature);
  });

  test('a card', () => {
    const { wire, canonical, attestation } = vectors.card;
    const card = readRoarCard(parse(wire));

    expect(attestedTextOf(card)).toBe(canonical);
    expect(toHex(keyOfCard(card))).toBe(vectors.public_key_hex);
    expect(faultsIn(card, 'agent-card')).toEqual([]);
    expectSignature(canonical, `ed25519:${attestation}`);
  });

  test('a challenge', () => expectSignature(vectors.challenge.nonce, vectors.challenge.signature));

  test('leaving the hub', () => {
    const { signed_text, signature } = vectors.unregister;
    const [, did, nonce, timestamp] = /^delete:(.+):(.+):(.+)$/.exec(signed_text);

    expect(deletionText(did, nonce, Number(timestamp))).toBe(signed_text);
    expectSignature(signed_text, signature);
  });
});

test.runIf(HAS_VECTORS)('our intents and types of event are those of the schemas', () => {
  const propertiesOf = (name) => JSON.parse(textOf(`roar/schemas/${name}.json`)).properties;

  expect(INTENTS).toEqual(propertiesOf('roar-message').intent.enum);
  expect(eventType.options).toEqual(propertiesOf('stream-event').type.enum);
});

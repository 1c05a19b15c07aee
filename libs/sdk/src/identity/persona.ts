import { sign } from 'node:crypto';

import {
  isPersonaSignedBy,
  keyIdOf,
  MAX_PERSONA_LENGTH,
  personaSignedText,
  readPersona,
} from '@waypost/wire/identity/persona';
import { decodeText } from '@waypost/wire/text';

import { asPlainJson } from '../json.ts';
import type { Identity } from './identity.ts';
import { readTrustedKey } from './keys.ts';

export interface Persona {
  id: string;
  name?: string;
  /** Such as `1.0.0`. */
  version: string;
  constraints: {
    allowed_capabilities?: string[];
    denied_capabilities?: string[];
    allowed_domains?: string[];
    denied_domains?: string[];
    allowed_permissions?: string[];
    [other: string]: unknown;
  };
  [other: string]: unknown;
}

/** Returns the signed persona as JSON. Keep it as text: a signature tells 10 from 10.0. */
export function signPersona(persona: Persona, signer: Identity): string {
  const { privateKey } = signer;
  const plain = asPlainJson(persona);
  const signature = {
    algorithm: 'Ed25519',
    value: sign(null, Buffer.from(personaSignedText(plain)), privateKey).toString('hex'),
    key_id: keyIdOf(privateKey),
  };
  const text = JSON.stringify({ ...plain, signature }, undefined, 2);
  verifyPersona(text, [signer.publicKey]);
  return text;
}

/** Takes JSON, or the bytes of its file. Throws unless one of the keys has signed it. */
export function verifyPersona(signed: string | Uint8Array, trustedKeys: string[]): Persona {
  const text = signed instanceof Uint8Array ? decodeText(signed, 'persona') : signed;
  if (typeof text !== 'string' || text.length > MAX_PERSONA_LENGTH)
    throw new TypeError(`persona must be JSON text of at most ${MAX_PERSONA_LENGTH} characters`);

  const persona = readPersona(text);
  const { key_id } = persona.signature;
  const key = trustedKeys
    .map((one) => readTrustedKey(one, 'A key for personas'))
    .find((one) => keyIdOf(one) === key_id);
  if (!key) throw new Error(`The persona's key, ${key_id}, is not one of the trusted keys`);
  if (!isPersonaSignedBy(key, persona))
    throw new Error("The persona's signature is wrong: it has changed since it was signed");
  return JSON.parse(persona.signedText) as Persona;
}

// A persona is a signed statement of what an agent may do.
import { hash, type KeyObject, verify } from 'node:crypto';

import { z } from 'zod';

import { WaypostError } from '../errors.ts';
import * as field from '../fields.ts';
import { isJsonObject, type JsonObject, parseJson, plainNumber } from '../json.ts';
import { MAX_NANOS, toDollars } from '../money.ts';
import { EVERY_NAME, isPermitted } from '../name-rules.ts';
import { parseInput } from '../validation.ts';
import { toHex } from './keys.ts';
import { COMPACT, pythonJson } from './python-json.ts';

export const MAX_PERSONA_LENGTH = 64 * 1024;

export const personaText = z.string().max(MAX_PERSONA_LENGTH);
export const personaId = field.line(128).min(1);
export const personaVersion = z
  .string()
  .max(64)
  .regex(/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/, 'must be a version such as 1.0.0');

const WEB_SCHEME = /^(https?|wss?|ftp):$/;
const LIKE_A_CONSTRAINT = /^(allow|den[iy]|max[_-]?cost|rate[_-]?limit|requests?[_-]?per)/i;

const count = z.preprocess(plainNumber, field.rateLimit).optional();
const domain = z
  .string()
  .max(253)
  .regex(/^[\w-]+(\.[\w-]+)*$/, 'must be a domain such as example.com');

const ratesSchema = z.object({
  requests_per_minute: count,
  requests_per_hour: count,
  requests_per_minute_per_agent: count,
});
const constraintsSchema = z.object({
  allowed_capabilities: field.namePatterns.optional(),
  denied_capabilities: field.namePatterns.optional(),
  allowed_agents: field.namePatterns.optional(),
  denied_agents: field.namePatterns.optional(),
  allowed_domains: z.array(domain).max(200).optional(),
  denied_domains: z.array(domain).max(200).optional(),
  allowed_permissions: field.namePatterns.optional(),
  max_cost_per_hour: z
    .preprocess(plainNumber, z.number().min(0).max(toDollars(MAX_NANOS)))
    .optional(),
  rate_limits: ratesSchema.optional(),
});
export type Constraints = z.output<typeof constraintsSchema>;

const personaSchema = z.object({
  id: personaId,
  name: field.displayName.default(''),
  version: personaVersion,
  constraints: constraintsSchema,
  signature: z.object({
    algorithm: z.literal('Ed25519'),
    value: z.string().regex(/^[\da-f]{128}$/i, 'must be 128 hex digits'),
    key_id: z.string().regex(/^[\da-f]{16}$/, 'must be 16 hex digits'),
  }),
});
export type Persona = z.output<typeof personaSchema> & { signedText: string };

/** It does not check the signature. */
export function readPersona(text: string): Persona {
  const given = parseJson(text.replace(/^\uFEFF/, ''), 'persona', { keepNumbers: true });
  const persona = parseInput(personaSchema, given, {
    whole: 'persona',
    field: (path) => `persona.${path}`,
  });
  const whole = given as JsonObject;
  const constraints = whole.constraints as JsonObject;
  refuseLookAlikes('persona', whole, personaSchema);
  refuseLookAlikes('persona.constraints', constraints, constraintsSchema);
  refuseLookAlikes('persona.constraints.rate_limits', constraints.rate_limits, ratesSchema);
  return { ...persona, signedText: personaSignedText(whole) };
}

/** A persona may have members of its own, but a misspelt or misplaced limit must not be ignored. */
function refuseLookAlikes(path: string, given: unknown, { shape }: z.ZodObject): void {
  const stray = Object.keys(given ?? {}).find(
    (name) => LIKE_A_CONSTRAINT.test(name) && !Object.hasOwn(shape, name),
  );
  if (stray === undefined) return;
  const known = Object.keys(shape).join(', ');
  const message = `${path}.${stray.slice(0, 64)} would not be enforced. The known members there are: ${known}`;
  throw new WaypostError('BAD_REQUEST', message);
}

export function personaSignedText(persona: JsonObject): string {
  return pythonJson({ ...persona, signature: undefined }, COMPACT);
}

export function keyIdOf(key: KeyObject): string {
  const hex = toHex(key);
  if (!hex) throw new WaypostError('BAD_REQUEST', 'A key that signs personas must be Ed25519');
  return hash('sha256', Buffer.from(hex, 'hex')).slice(0, 16);
}

export function isPersonaSignedBy(key: KeyObject, { signedText, signature }: Persona): boolean {
  return verify(null, Buffer.from(signedText), key, Buffer.from(signature.value, 'hex'));
}

// A list that is absent allows everything, and one that is empty nothing.

export function allowsCapability(constraints: Constraints, capability: string): boolean {
  const { allowed_capabilities: allowed = [EVERY_NAME], denied_capabilities: denied = [] } =
    constraints;
  return isPermitted({ allowed, denied }, capability);
}

/** `names` are all those of one agent. */
export function allowsAgent(
  { allowed_agents: allowed = [EVERY_NAME], denied_agents: denied = [] }: Constraints,
  names: string[],
): boolean {
  const isAllowed = names.some((name) => isPermitted({ allowed, denied: [] }, name));
  return isAllowed && names.every((name) => isPermitted({ allowed: [EVERY_NAME], denied }, name));
}

export function allowsHost(
  { allowed_domains: allowed, denied_domains: denied = [] }: Constraints,
  host: string,
): boolean {
  const isUnder = (name: string) =>
    `.${host.replace(/\.$/, '')}`.endsWith(`.${name.toLowerCase()}`);
  return (allowed?.some(isUnder) ?? true) && !denied.some(isUnder);
}

/** Those of the values, at any depth, that are a web address and nothing else. */
export function hostsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(hostsIn);
  if (isJsonObject(value)) return Object.values(value).flatMap(hostsIn);
  const url = typeof value === 'string' ? URL.parse(value) : null;
  return url && WEB_SCHEME.test(url.protocol) ? [url.hostname] : [];
}

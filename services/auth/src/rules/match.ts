import { isJsonObject } from '@waypost/wire/json';
import { matchesPattern } from '@waypost/wire/name-rules';
import type { Selectable } from 'kysely';

import type { Identity } from '../sign-in/identity.ts';
import type { Database, Tables } from '../tables.ts';

export type RuleRow = Selectable<Tables['signInRules']>;

export function inOrderOfTrial(db: Database) {
  return db.selectFrom('signInRules').selectAll().orderBy('priority', 'desc').orderBy('id');
}

export function matches(
  { type, value }: Pick<RuleRow, 'type' | 'value'>,
  identity: Identity,
): boolean {
  const email = identity.verifiedEmail;
  switch (type) {
    case 'provider':
      return true;
    case 'claim':
      return hasClaim(identity.claims, value);
    case 'email':
      return email === value;
    case 'email_domain':
      return email?.slice(email.lastIndexOf('@') + 1) === value;
    case 'email_pattern':
      return email !== undefined && matchesPattern(value, email);
  }
}

/** `name=value`. A name with dots may be a path, and a claim that is a list must have the value. */
function hasClaim(claims: Identity['claims'], rule: string): boolean {
  const separator = rule.indexOf('=');
  const [name, wanted] = [rule.slice(0, separator), rule.slice(separator + 1)];
  const step = (within: unknown, member: string) =>
    isJsonObject(within) && Object.hasOwn(within, member) ? within[member] : undefined;

  const claim = step(claims, name) ?? name.split('.').reduce(step, claims);
  const isPlain = (item: unknown) => ['string', 'number', 'boolean'].includes(typeof item);
  return [claim].flat().some((item) => isPlain(item) && String(item) === wanted);
}

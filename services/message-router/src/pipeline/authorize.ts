import type { Caller } from '@waypost/proto/common/v1/common';
import { isAdmin, isScoped, noAccess } from '@waypost/runtime/caller';
import { notFound, WaypostError } from '@waypost/wire/errors';
import { isPermitted, permitsEverything } from '@waypost/wire/name-rules';
import { covers, scopeOf } from '@waypost/wire/oauth/scopes';

import type { Agent, Grant, ProfileTarget, Proxy, Target, Views } from '../views/views.ts';
import type { Intent } from './contract.ts';

export function noSuchTarget(kind: Target['kind']): WaypostError {
  return notFound({ agent: 'Agent', proxy: 'Proxy', profile: 'Profile' }[kind]);
}

/** Returns the grant under which the caller may call the target. An admin needs none. */
export async function authorize(
  caller: Caller,
  target: Target,
  views: Views,
): Promise<Grant | undefined> {
  if (target.kind === 'profile') {
    authorizeVisit(caller, target);
    return undefined;
  }
  if (isScoped(caller)) requireInScope(caller, target);
  if (isAdmin(caller)) return undefined;
  const grant = caller.groupId === 0 ? undefined : await views.grant(caller.groupId, target);
  if (!grant) throw noAccess(caller, target.kind);
  return grant;
}

/** No admin grants access to a profile. Whether its owner consents is for `profile` to say. */
function authorizeVisit(caller: Caller, { id, isForOwner }: ProfileTarget): void {
  const isAgent = caller.kind === 'agent' || caller.kind === 'connection';
  if (isForOwner && isAgent) {
    throw new WaypostError('FORBIDDEN', "Only the profile's owner can do this");
  }
  if (!isForOwner && !isAgent) {
    throw new WaypostError('FORBIDDEN', 'This is for agents; an owner uses /api/profiles');
  }
  if (caller.kind === 'connection' && !caller.scopes.includes(id)) {
    throw new WaypostError('FORBIDDEN', 'The connection token is for another profile');
  }
}

/** The caller signed in with the provider that the proxy has now, so its target gets their token. */
export function isSignedInTo(caller: Caller, target: Target): boolean {
  return target.kind === 'proxy' && target.oauth?.providerId === caller.providerId;
}

/** Whether the caller's token, if it has scopes, names the target. */
export function isInScope(caller: Caller, target: Parameters<typeof scopeOf>[0]): boolean {
  return !isScoped(caller) || covers(caller.scopes, scopeOf(target));
}

export function outOfScope(kind: Target['kind']): WaypostError {
  return new WaypostError('FORBIDDEN', `The token's scopes do not include this ${kind}`);
}

function requireInScope(caller: Caller, target: Agent | Proxy): void {
  const isCovered = isInScope(caller, target);
  // A 401 is what makes a user's client get the right token.
  if (caller.kind === 'user' && !(isCovered && isSignedInTo(caller, target))) {
    throw new WaypostError('UNAUTHORIZED', `This token was not issued for this ${target.kind}`);
  }
  if (!isCovered) throw outOfScope(target.kind);
}

/** Refuses the whole request if it uses one tool or model that the grant does not permit. */
export function authorizeUses(grant: Grant | undefined, uses: Intent['uses'] = []): void {
  for (const { kind, name } of uses) {
    const rules = grant?.rules?.[kind];
    if (!rules || permitsEverything(rules)) continue;
    if (name === undefined) {
      throw new WaypostError(
        'FORBIDDEN',
        `Access is limited by ${kind}, and the request names none`,
      );
    }
    if (!isPermitted(rules, name)) {
      throw new WaypostError(
        'FORBIDDEN',
        `Access to this proxy does not include the ${kind} ${name}`,
      );
    }
  }
}

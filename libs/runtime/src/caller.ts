import { Caller } from '@waypost/proto/common/v1/common';
import { WaypostError } from '@waypost/wire/errors';

/** Waypost acting by itself, such as when it creates the first admin. */
export function systemCaller(name: string): Caller {
  return Caller.create({ kind: 'system', name, role: 'admin' });
}

export function noAccess(caller: Caller, target: 'agent' | 'proxy'): WaypostError {
  const who = { apikey: 'API key', client: 'Client', agent: 'Agent' }[caller.kind] ?? 'User';
  return new WaypostError('FORBIDDEN', `${who} does not have access to this ${target}`);
}

/** Names one caller of any kind, for whatever belongs to that caller alone. */
export function ownerOf({ kind, id, name }: Caller): string {
  return `${kind}:${kind === 'profile' ? name : id}`;
}

/** Its token, of the OAuth server or of A2P, opens what its scopes name and nothing else. */
export function isScoped(caller: Caller): boolean {
  return caller.scopes.length > 0;
}

export function isAdmin(caller: Caller): boolean {
  return caller.role === 'admin';
}

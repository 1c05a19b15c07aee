import type { Caller } from '@waypost/proto/common/v1/common';
import { type CredentialHeaders, readCredential } from '@waypost/wire/credentials';

import { Place } from '../overload/place.ts';
import type { Room } from '../overload/room.ts';
import type { Target, Views } from '../views/views.ts';
import { anonymous, authenticate } from './authenticate.ts';
import { authorize } from './authorize.ts';
import type { Call } from './call.ts';
import type { Adapter, Body, Intent, Origin } from './contract.ts';

/** Enough for an ordinary request, whose refusal can then name it, and too little to be a burden. */
export const MAX_STRANGER_BYTES = 16 * 1024;

function isLarge({ bytes }: Body): boolean {
  return bytes > MAX_STRANGER_BYTES;
}

export interface Decoded<T extends Target> {
  orThrow(): Intent<T>;
}

/** Reads the request. A fault is held back, so that it can be reported after authentication. */
export async function decode<T extends Target>(
  call: Call,
  adapter: Adapter<T>,
  views: Views,
  place: Place,
): Promise<Decoded<T>> {
  try {
    // Parsing megabytes takes time and memory that only a caller with access may cost us.
    if (isLarge(adapter)) {
      await authenticate(call, adapter.credential, views);
      const target = adapter.isTargetInAddress ? await adapter.findTarget() : undefined;
      if (target) await authorize(call.caller, target, views);
      place.takeBeforeReading(call.caller, target);
    }
    const intent = await adapter.decode();
    call.facts = intent.facts;
    return { orThrow: () => intent };
  } catch (error) {
    return {
      orThrow() {
        throw error;
      },
    };
  }
}

/** For an address at which the body says whether a request is a call at all. */
export async function readAhead<T>(
  request: Body & { origin: Origin; headers: CredentialHeaders },
  { views, room }: { views: Views; room: Room },
  read: () => Promise<T>,
): Promise<T> {
  if (!isLarge(request)) return read();
  const subject = { caller: anonymous(request.origin) };
  await authenticate(subject, readCredential(request.headers), views);
  using _place = roomToRead(request, subject.caller, room);
  return await read();
}

/** The same for a caller who is known already. Dispose of the result when the body has served. */
export function roomToRead(body: Body, caller: Caller, room: Room): Place {
  const place = new Place(room, body);
  if (isLarge(body)) place.takeBeforeReading(caller);
  return place;
}

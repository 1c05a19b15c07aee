import { readRoarMessage, signMessage } from '@waypost/wire/roar/message';

import type { Call } from '../calls.ts';
import { party } from './world.ts';

const UNSIGNED = { timestamp: 0, signature: 'ed25519:', public_key: '' };

/** Signed after it was spoilt, where it can be, so that it gets past authentication. */
export function signedLater(to, payload, options?): Pick<Call, 'body' | 'finish'> {
  return { body: { ...party.roar(to, payload, options), auth: UNSIGNED }, finish };
}

function finish(call) {
  if (JSON.stringify(call.body?.auth) !== JSON.stringify(UNSIGNED)) return call;
  try {
    return { ...call, body: signMessage(readRoarMessage(JSON.stringify(call.body)), party.key) };
  } catch {
    return call;
  }
}

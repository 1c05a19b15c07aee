// A service answers once NATS has its change, but that answer can reach the router before the
// change does. Whoever made it would then find their next call served by the old view.
import { setTimeout as sleep } from 'node:timers/promises';

import type { Peers } from '@waypost/runtime/grpc/client';
import type { Bus } from '@waypost/runtime/nats/bus';

/** A change stands though NATS hangs, so its answer does not wait for ever. */
const PATIENCE_MS = 2000;
const ONLY_READS = /^(Get|List|Export|Resolve)/;

/** Clients whose changes have reached this router's views by the time they answer. */
export function seeingOwnChanges(peers: Peers, bus: Pick<Bus, 'flush'>): Peers {
  return peers.followedBy(async (method) => {
    if (ONLY_READS.test(method)) return;
    // NATS answers only after all that it had queued for this router.
    const caughtUp = bus.flush().catch(() => undefined);
    await Promise.race([caughtUp, sleep(PATIENCE_MS, undefined, { ref: false })]);
  });
}

import { setFlagsFromString } from 'node:v8';

import type { ServiceName } from './identity.ts';

const FOR_ALL = [
  // After one burst in which many calls are in progress, V8 would take their objects for long-lived
  // and allocate them as old for ever after. That costs a router a third of its rate.
  '--no-allocation-site-pretenuring',
  // After some quiet seconds it would drop the shapes of objects, and with them the compiled code.
  '--no-memory-reducer-favors-memory',
];

/** Open streams make a router's heap large, and V8 would let it grow to four times what is in use. */
const FOR_ROUTER = ['--heap-growing-percent=25'];

export function heapFlagsOf(service: ServiceName): string[] {
  return service === 'message-router' ? [...FOR_ALL, ...FOR_ROUTER] : FOR_ALL;
}

/** Fits the garbage collector to a server. Call it before any load. */
export function tuneHeap(service: ServiceName): void {
  for (const flag of heapFlagsOf(service)) setFlagsFromString(flag);
}

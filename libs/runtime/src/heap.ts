import { setFlagsFromString } from 'node:v8';

export const HEAP_FLAGS = [
  // Left to itself, V8 lets the heap grow to four times what is in use before it collects.
  '--heap-growing-percent=25',
  // After one burst in which many calls are in progress, V8 would take their objects for long-lived
  // and allocate them as old for ever after. That costs a router a third of its rate.
  '--no-allocation-site-pretenuring',
  // After some quiet seconds it would drop the shapes of objects, and with them the compiled code.
  '--no-memory-reducer-favors-memory',
];

/** Fits the garbage collector to a server. Call it before any load. */
export function tuneHeap(): void {
  for (const flag of HEAP_FLAGS) setFlagsFromString(flag);
}

/** JSON is held as text and parsed, each at up to two bytes a character, beside all else. */
const SHARE_OF_HEAP = 0.1;

/** Lowers a limit on a JSON document to what a process can parse. A full heap would kill it. */
export function withinHeap(maxBytes: number, heap: { heap_size_limit: number }): number {
  return Math.min(maxBytes, Math.floor(heap.heap_size_limit * SHARE_OF_HEAP));
}

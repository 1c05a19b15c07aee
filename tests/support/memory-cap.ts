export const HEAP_MIB = 256;
export const HEAP_FLAG = `--max-old-space-size=${HEAP_MIB}`;

/** For each service of a gateway on which limits are tested. */
export const MEMORY_CAP = { NODE_OPTIONS: HEAP_FLAG };

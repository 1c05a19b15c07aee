import { expect, test } from 'vitest';

import { blockOf } from './quota.ts';

test.each([
  { limit: 199, free: 199, permits: 1, validForMs: 0 },
  { limit: 1000, free: 900, permits: 10, validForMs: 20_000 },
  { limit: 1000, free: 899, permits: 10, validForMs: 2000 },
  { limit: 1000, free: 3, permits: 3, validForMs: 2000 },
])(
  'with $free of $limit free, a block is $permits for $validForMs ms',
  ({ limit, free, ...block }) => {
    expect(blockOf(limit, free)).toEqual(block);
  },
);

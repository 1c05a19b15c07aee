import { WaypostError } from '@waypost/wire/errors';
import { expect, test, vi } from 'vitest';

import { recheck } from './recheck.ts';

const outage = new WaypostError('UNAVAILABLE', 'The auth service did not answer');
const refusal = new WaypostError('UNAUTHORIZED', 'API key has been revoked');
const options = { until: { aborted: false }, everyMs: 0, patienceMs: Infinity };

test('outlasts an outage, and ends with the refusal that follows', async () => {
  const admit = vi.fn().mockRejectedValueOnce(outage).mockResolvedValueOnce(undefined);
  admit.mockRejectedValue(refusal);

  await expect(recheck(admit, options)).rejects.toBe(refusal);
  expect(admit).toHaveBeenCalledTimes(3);
});

test('ends with an outage that lasts', async () => {
  const admit = () => Promise.reject(outage);

  await expect(recheck(admit, { ...options, patienceMs: 5 })).rejects.toBe(outage);
});

test('checks no more once the connection has closed', async () => {
  const closed = new AbortController();
  const admit = vi.fn(() => Promise.resolve(closed.abort()));

  await recheck(admit, { ...options, until: closed.signal });

  expect(admit).toHaveBeenCalledOnce();
});

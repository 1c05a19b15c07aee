import { expect, test, vi } from 'vitest';

import { seeingOwnChanges } from './own-changes.ts';

const afterRpcWith = (flush) => seeingOwnChanges({ followedBy: (after) => after }, { flush });

test('a change waits for NATS, and a read does not', async () => {
  const flush = vi.fn().mockResolvedValue(undefined);

  await afterRpcWith(flush)('ListAgents');
  expect(flush).not.toHaveBeenCalled();

  await afterRpcWith(flush)('UpdateAgent');
  expect(flush).toHaveBeenCalledOnce();
});

test.each([
  ['is down', () => Promise.reject(new Error('Not connected to NATS'))],
  ['is silent', () => new Promise(() => undefined)],
])('a change is answered although NATS %s', async (_state, flush) => {
  await expect(afterRpcWith(flush)('UpdateAgent')).resolves.toBeUndefined();
});

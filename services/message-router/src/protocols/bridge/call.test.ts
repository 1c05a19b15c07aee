import { expect, test } from 'vitest';

import { callAcross } from './call.ts';

function answerSaying(text) {
  const outcome = { result: { message: { parts: [{ text }] } } };
  const calls = { run: (line) => line.respond(Promise.resolve({ outcome })).catch(line.fail) };
  const deps = { calls, settings: { WAYPOST_MAX_MESSAGE_BYTES: 200 } };
  return callAcross(deps, { signal: new AbortController().signal }, {});
}

test('the limit on an answer counts bytes, and not characters', async () => {
  expect((await answerSaying('a'.repeat(100))).payload.content).toHaveLength(100);
  await expect(answerSaying('語'.repeat(100))).rejects.toThrow('over 200 bytes');
});

import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

import { expect, test } from 'vitest';

import { asPlainAnswer } from './plain-answer.ts';

const ANSWER = '{"jsonrpc":"2.0","id":1,"result":{}}';
const NOTICE = 'data: {"jsonrpc":"2.0","method":"notifications/progress"}\n\n';

function plainAnswerOf(type, events) {
  const body = Readable.from([Buffer.from(events)]);
  return asPlainAnswer({ status: 200, headers: { 'content-type': type }, body }, 1000);
}

test.each([
  ['ends without a blank line', 'text/event-stream', `${NOTICE}data: ${ANSWER}\n`],
  ['has its type in capitals', 'Text/Event-Stream', `${NOTICE}data: ${ANSWER}\n\n`],
])('the answer is found in a stream that %s', async (_name, type, events) => {
  const { headers, body } = await plainAnswerOf(type, events);

  expect(headers['content-type']).toBe('application/json');
  expect(await text(body)).toBe(ANSWER);
});

test('a stream without an answer is an error', async () => {
  await expect(plainAnswerOf('text/event-stream', NOTICE)).rejects.toThrow('without an answer');
});

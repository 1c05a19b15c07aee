import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';

import { expect, onTestFinished, vi } from 'vitest';

import {
  edge,
  expectEdge,
  filled,
  letters,
  limit,
  tenthOfHeap,
  wideResponse,
  words,
} from '../../../tests/support/limit-cases.ts';
import { scratchDir } from '../../../tests/support/scratch.ts';
import { Capabilities } from './capabilities/capabilities.ts';
import { capabilitySettings } from './capabilities/settings.ts';
import { Identity } from './identity/identity.ts';
import { signPersona, verifyPersona } from './identity/persona.ts';
import { readOptions } from './options.ts';
import { LARGEST_RESPONSE_BYTES, resultsOf } from './responses.ts';
import { eventsIn } from './roar/events.ts';
import { ReplayGuard } from './server/replay-guard.ts';
import { readTextFile } from './text-file.ts';
import { receive } from './transport/http.ts';

limit.inProcess(
  'A file that the SDK reads',
  edge((size) => {
    const file = path.join(scratchDir(), 'file');
    writeFileSync(file, letters(size));
    return readTextFile(file, 'It');
  }),
);

limit.inProcess(
  'A reply to an ARAL, ROAR or A2P client',
  edge((size) => receive(Object.assign(Readable.from([Buffer.alloc(size)]), { headers: {} }))),
);

limit.inProcess('A reply or event to an A2A client', async (row) => {
  async function read(type, ...chunks) {
    const body = ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk)));
    const results = resultsOf(new Response(body, { headers: { 'content-type': type } }));
    expect(await Array.fromAsync(results)).toHaveLength(1);
  }
  const FIELD = 'data:';
  // An event is measured in characters, and the wide one has three bytes.
  const dataOf = (length) => wideResponse(length - FIELD.length + 2);

  expect(LARGEST_RESPONSE_BYTES).toBe(row.bound);
  await expectEdge(tenthOfHeap(row), (size) => read('application/json', wideResponse(size)));
  await expectEdge(tenthOfHeap(row), (length) =>
    read('text/event-stream', FIELD, dataOf(length), '\n\n'),
  );
});

limit.inProcess(
  'An event to a ROAR client',
  edge(async (length) => {
    const body = Readable.from(['data:{}'.padEnd(length), '\n\n']);
    expect(await Array.fromAsync(eventsIn(body, new AbortController().signal))).toEqual([{}]);
  }),
);

limit.inProcess('A persona', async (row) => {
  const author = Identity.generate();
  const signed = signPersona({ id: 'a', version: '1.0.0', constraints: {} }, author);

  await expectEdge(row, (length) => verifyPersona(signed.padEnd(length), [author.publicKey]));
});

limit.inProcess(
  'Capabilities of an agent',
  edge((count) =>
    readOptions(capabilitySettings, {
      capabilities: Object.fromEntries(words(count).map((name) => [name, {}])),
    }),
  ),
);

limit.inProcess(
  'The reply of a capability',
  edge(async (size) => {
    const { payload } = filled(size, (content) => ({ payload: { content } }));
    const settings = readOptions(capabilitySettings, {
      capabilities: { say: { handler: () => payload } },
    });
    const onError = vi.fn();
    const capabilities = await Capabilities.prepare({ ...settings, onError });

    const { code } = await capabilities.run({
      action: 'say',
      input: {},
      signal: new AbortController().signal,
    });

    if (code) throw onError.mock.lastCall[0];
  }),
);

limit.inProcess('Message ids that an agent remembers', ({ bound, status }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const guard = new ReplayGuard();
  const take = (id) => guard.requireFresh('ann', String(id), Date.now());

  for (let id = 0; id < bound; id++) take(id);

  expect(() => take(bound)).toThrow(expect.objectContaining({ status }));
});

import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';

import { Caller } from '@waypost/proto/common/v1/common';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';

import { routesOf } from '../bridge/http.ts';
import { streamEvents } from './event-stream.ts';

const BURST = 150;

test('a reader that keeps up gets events that come all at once, as those from NATS do', async () => {
  let pass;
  const events = {
    listen(_owner, listener) {
      pass = listener;
      return new DisposableStack();
    },
    flush() {
      for (let count = 0; count < BURST; count++) pass({ type: 'reasoning' });
    },
  };
  const senders = { credentialIn: () => ({ kind: 'apikey', value: 'key' }) };
  const views = { holder: () => ({ caller: Caller.create({ kind: 'apikey', id: 1 }) }) };
  const settings = { WAYPOST_HEARTBEAT_SECONDS: 3600 };
  const app = Fastify({ forceCloseConnections: true });
  routesOf(app, { settings })('GET', '/', (incoming) =>
    streamEvents({ events, senders, views }, incoming, AbortSignal.abort()),
  );
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => app.close());

  const [response] = await once(get(url), 'response');
  const stream = await text(response);

  expect(stream.match(/^event: reasoning$/gm)).toHaveLength(BURST);
});

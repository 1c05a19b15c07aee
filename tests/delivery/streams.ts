// How a stream is relayed: its pace, its heartbeats and its end.
import { once } from 'node:events';

import { Api } from '@waypost/testkit';
import { describe, expect, test } from 'vitest';

import { exposeMock } from '../support/exposed-mock.ts';
import { routerWith } from '../support/extra-router.ts';
import { gateway } from '../support/shared-gateway.ts';
import { blocksOf, eventsOf, startStream, textEvent } from '../support/streams.ts';

const MAX_BYTES = 100_000;
const STREAM_REQUEST = Api.message('hello', 'SendStreamingMessage');
const INVOKE_BODY = { message: { parts: [{ text: 'hello' }] } };

describe('a stream', () => {
  /** Opens a stream through the gateway, and returns both of its ends. */
  async function openStream({ url = gateway.url, signal } = {}) {
    const upstream = Promise.withResolvers();
    const exposed = await exposeMock(gateway, {
      answer(response) {
        startStream(response);
        upstream.resolve(response);
      },
    });
    const response = await exposed.caller
      .at(url)
      .fetch('POST', exposed.path, STREAM_REQUEST, signal);
    return { ...exposed, response, upstream: await upstream.promise };
  }

  test('keeps lines, and characters that are split between packets', async () => {
    const { response, upstream } = await openStream();
    const event = 'data: {"jsonrpc":"2.0","id":7,\ndata: "result":{"message":{"messageId":"🌍"}}}';

    for (const byte of Buffer.from(`${event}\n\n`.replaceAll('\n', '\r\n'))) {
      await new Promise((resolve) => upstream.write(Buffer.of(byte), resolve));
    }
    upstream.end();

    expect(await Array.fromAsync(blocksOf(response))).toEqual([event]);
  });

  test.each([
    ['breaks off', (upstream) => upstream.destroy(), /broke off/],
    ['sends garbage', (upstream) => upstream.write('data: oops\n\n'), /not an A2A response/],
    [
      'never ends an event',
      (upstream) => upstream.write(`data: ${'x'.repeat(MAX_BYTES + 1)}`),
      /an event over 100000 bytes/,
    ],
  ])('ends with an error event if the agent %s', async (_name, misbehave, message) => {
    const { response, upstream, calls } = await openStream();
    const events = eventsOf(response);
    upstream.write(textEvent('first'));
    await events.next();

    misbehave(upstream);

    expect(await Array.fromAsync(events)).toMatchObject([
      { id: 7, error: { message: expect.stringMatching(message) } },
    ]);
    await expect.poll(calls).toMatchObject([{ error_code: 'UPSTREAM_ERROR' }]);
  });

  test('is closed at the agent if the caller hangs up before there is a task', async () => {
    const hangUp = new AbortController();
    const { upstream, calls } = await openStream({ signal: hangUp.signal });

    hangUp.abort();

    await once(upstream, 'close');
    await expect
      .poll(calls)
      .toMatchObject([{ response_status: 499, error_code: 'CALLER_HUNG_UP' }]);
  });

  test('holds the agent back while the caller does not read, and loses nothing', async () => {
    const { response, upstream } = await openStream();
    const event = textEvent('x'.repeat(50_000));
    const drains = () =>
      once(upstream, 'drain', { signal: AbortSignal.timeout(1000) }).then(Boolean, () => false);

    // Far more than the sockets on the way can hold.
    const most = 2000;
    let sent = 1;
    while (sent < most && (upstream.write(event) || (await drains()))) sent++;
    upstream.end();

    expect(sent).toBeLessThan(most);
    expect(await Array.fromAsync(eventsOf(response))).toHaveLength(sent);
  });

  test('is kept alive while the agent has not begun to answer', async () => {
    const { url } = await routerWith(gateway, { WAYPOST_HEARTBEAT_SECONDS: '1' });
    const upstream = Promise.withResolvers();
    const { caller, path } = await exposeMock(gateway, { answer: upstream.resolve });

    const blocks = blocksOf(await caller.at(url).fetch('POST', path, STREAM_REQUEST));
    const { value: first } = await blocks.next();
    const agentResponse = await upstream.promise;
    startStream(agentResponse);
    agentResponse.end(textEvent('at last'));

    expect(first).toBe(': keep-alive');
    expect((await Array.fromAsync(blocks)).at(-1)).toContain('at last');
  });

  test('is finished by a router that has been told to stop, which takes no new call', async () => {
    const router = await gateway.addRouter();
    const { response, upstream, calls } = await openStream({ url: router.url });

    const stopped = gateway.stack.supervisor.stop(router.name);
    await expect.poll(() => fetch(`${router.url}/health`).catch(() => 'closed')).toBe('closed');
    upstream.end(textEvent('the rest'));

    expect(await response.text()).toBe(textEvent('the rest'));
    await stopped;
    await expect.poll(calls).toMatchObject([{ response_status: 200, error_code: null }]);
  });

  test('that outlasts the time for stopping is told so', async () => {
    // The last fifth of this is all that the router has to record the outcome in.
    const router = await gateway.addRouter({ WAYPOST_SHUTDOWN_SECONDS: '10' });
    const { response, calls } = await openStream({ url: router.url });

    await gateway.stack.supervisor.stop(router.name);

    const error = { message: 'This replica stopped before the call ended' };
    expect(await Array.fromAsync(eventsOf(response))).toMatchObject([{ error }]);
    await expect.poll(calls).toMatchObject([{ response_status: 503, error: error.message }]);
  });

  test("over REST is one event if the agent's card is silent on streaming", async () => {
    const { mock, caller, invokePath } = await exposeMock(gateway, {
      card: () => ({ capabilities: {} }),
    });

    const response = await caller
      .with({ accept: 'text/event-stream' })
      .fetch('POST', invokePath, INVOKE_BODY);

    expect(await Array.fromAsync(eventsOf(response))).toEqual([
      { message: { message_id: 'reply', role: 'ROLE_AGENT', parts: [{ text: 'ok' }] } },
    ]);
    expect(JSON.parse(mock.calls[0].body).method).toBe('SendMessage');
  });

  test("over REST is refused if the agent's card rules it out", async () => {
    const { invoke } = await exposeMock(gateway, {
      card: () => ({ capabilities: { streaming: false } }),
    });

    const reply = await invoke({ ...INVOKE_BODY, streaming: true });

    expect(reply).toMatchObject({ status: 400, text: expect.stringContaining('does not stream') });
  });
});

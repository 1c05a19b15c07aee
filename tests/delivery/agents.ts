// What crosses the gateway, and what a caller is told when a request or an agent misbehaves.
import { once } from 'node:events';
import { request } from 'node:http';
import { brotliCompressSync, gzipSync } from 'node:zlib';

import { Api } from '@waypost/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';

import { exposeMock } from '../support/exposed-mock.ts';
import { routerWith } from '../support/extra-router.ts';
import { gateway } from '../support/shared-gateway.ts';
import { startStream } from '../support/streams.ts';

const MAX_BYTES = 100_000;
const MESSAGE = '"message":{"messageId":"m","parts":[{"text":"hello"}]}';
const ANSWER = '{"jsonrpc":"2.0","id":7,"result":{"message":{"messageId":"m"}}}';
const INVOKE_BODY = { message: { parts: [{ text: 'hello' }] } };

describe('a request and its reply', () => {
  const odd = '{ "big": 12345678901234567890, "one": 1.0, "unknown": "\\u00e9" }';

  test('pass byte for byte', async () => {
    const answer = `{"jsonrpc":"2.0",  "id":1,"result":{"message":{"metadata":${odd}}}}\n`;
    const { mock, post } = await exposeMock(gateway, {
      answer: (response) => response.end(answer),
    });
    const body = `{"jsonrpc":"2.0", "id":1, "method":"SendMessage", "params":{"x":${odd},${MESSAGE}}}`;

    const reply = await post(body);

    expect(mock.calls[0]).toMatchObject({ url: '/rpc', body, headers: { 'a2a-version': '1.0' } });
    expect(reply.text).toBe(answer);
  });

  test('keep the digits of their numbers over REST', async () => {
    const answer = `{"jsonrpc":"2.0","id":1,"result":{"message":{"parts":[{"data":${odd}}]}}}`;
    const { mock, invoke } = await exposeMock(gateway, {
      answer: (response) => response.end(answer),
    });

    const reply = await invoke(`{"message":{"parts":[{"data":${odd}}]}}`);

    expect(mock.calls[0].body).toContain('{"big":12345678901234567890,"one":1.0,');
    expect(reply.text).toContain('{"big":12345678901234567890,"one":1.0,');
  });

  test('keep their extension and trace headers, and lose all others', async () => {
    const traceparent = '00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01';
    const { mock, caller, path, calls } = await exposeMock(gateway, {
      answer(response) {
        const headers = { 'a2a-extensions': 'urn:a', 'set-cookie': 'a=b', server: 'internal-7' };
        response.writeHead(200, headers).end(ANSWER);
      },
    });

    const reply = await caller
      .with({ 'a2a-extensions': 'urn:a, urn:b', traceparent, 'x-forwarded-user': 'root' })
      .send('POST', path, Api.message('hello'));

    expect(mock.calls[0].headers).toMatchObject({ 'a2a-extensions': 'urn:a, urn:b', traceparent });
    expect(mock.calls[0].headers).not.toHaveProperty('x-forwarded-user');
    expect(reply.headers.get('a2a-extensions')).toBe('urn:a');
    expect([reply.headers.get('set-cookie'), reply.headers.get('server')]).toEqual([null, null]);
    await expect.poll(calls).toMatchObject([{ trace_id: '4bf92f3577b34da6a3ce929d0e0e4736' }]);
  });

  test.each([
    ['the one in its card', 'team-a'],
    ['none, if its card has none', undefined],
  ])("name as the agent's tenant %s, whatever the caller says", async (_name, tenant) => {
    const card = (url) => ({ supportedInterfaces: [{ url, tenant }] });
    const { mock, post } = await exposeMock(gateway, { card });

    await post(
      `{"jsonrpc":"2.0","id":1,"method":"SendMessage","params":{"Tenant":"b","x":1.0,${MESSAGE}}}`,
    );

    expect(JSON.parse(mock.calls[0].body).params).toEqual({
      x: 1,
      tenant,
      message: expect.anything(),
    });
    expect(mock.calls[0].body).toContain('"x":1.0');
  });

  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('are readable when the agent answers in %s', async (encoding, compress) => {
    const { post } = await exposeMock(gateway, {
      answer: (response) =>
        response.writeHead(200, { 'content-encoding': encoding }).end(compress(ANSWER)),
    });

    const reply = await post(Api.message('hello'));

    expect(reply.text).toBe(ANSWER);
    expect(reply.headers.has('content-encoding')).toBe(false);
  });
});

describe('a bad request gets a clear error, is audited, and never reaches the agent', () => {
  const call = (method, params = {}) => ({ jsonrpc: '2.0', id: 1, method, params });
  const message = { messageId: 'm', parts: [{ text: 'hello' }] };
  const push = { url: 'http://127.0.0.1/hook' };

  test.each([
    ['malformed JSON', '{"jsonrpc": "2.0",\n "id": 1,}', -32700, /not valid JSON \(line 2 column/],
    ['an empty body', '', -32700, /it is empty/],
    ['bytes that are not UTF-8', Buffer.from([0x22, 0xe9, 0x22]), -32700, /not valid UTF-8/],
    ['deep nesting', '['.repeat(65) + ']'.repeat(65), -32700, /deeper than 64 levels/],
    ['a repeated member', '{"method":"ListTasks","method":"GetTask"}', -32700, /repeats a member/],
    ['a batch', [call('GetTask')], -32600, /no batches/],
    ['a notification', { ...call('GetTask'), id: undefined }, -32600, /^id must be/],
    [
      'a second spelling of method',
      { ...call('GetTask'), Method: 'ListTasks' },
      -32600,
      /no members/,
    ],
    ['params that are a list', call('GetTask', []), -32602, /params must be an object/],
    ['an unknown method', call('DropTables'), -32601, /not an A2A method/],
    ['no message', call('SendMessage'), -32602, /^message is required$/],
    [
      'an id in two spellings',
      call('SendMessage', { message: { ...message, taskId: '', TaskID: 'theirs' } }),
      -32602,
      /^taskId is given in two spellings$/,
    ],
    [
      "another version's push configuration",
      call('SendMessage', { message, configuration: { push_notification_config: push } }),
      -32602,
      /belongs to another version/,
    ],
  ])('%s', async (_name, body, code, words) => {
    const { mock, post, calls } = await exposeMock(gateway);

    const reply = await post(body);

    // What is a JSON-RPC call at all gets its error in a 200.
    expect(reply.status).toBe([-32700, -32600].includes(code) ? 400 : 200);
    expect(reply.body.error).toMatchObject({ code, message: expect.stringMatching(words) });
    expect(mock.calls).toEqual([]);
    await expect.poll(calls).toMatchObject([{ blocked: true, user_type: 'apikey' }]);
  });

  test.each([
    ['an unknown version', { 'a2a-version': '2.0' }, 200, /must be 1.0 or 0.3/],
    ["another version's method", { 'a2a-version': '0.3' }, 200, /is a method of A2A 1.0/],
    ['a form', { 'content-type': 'application/x-www-form-urlencoded' }, 415, /application\/json/],
    ['a compressed body', { 'content-encoding': 'gzip' }, 415, /must not be compressed/],
  ])('%s', async (_name, headers, status, message) => {
    const { mock, caller, path, calls } = await exposeMock(gateway);

    const reply = await caller.with(headers).send('POST', path, Api.message('hello'));

    expect(reply.status).toBe(status);
    expect(reply.body.error.message).toMatch(message);
    expect(mock.calls).toEqual([]);
    await expect.poll(calls).toMatchObject([{ blocked: true }]);
  });

  test.each([
    ['{"message": ', 'The request body is not valid JSON: it ends too early'],
    [{}, 'message is required'],
    [{ message: { parts: [] } }, 'message.parts must not be empty'],
    [{ message: { parts: [{}] } }, expect.stringMatching(/^message.parts\[0\] must have exactly/)],
    [{ ...INVOKE_BODY, streaming: 'yes' }, 'streaming must be a boolean'],
    [{ ...INVOKE_BODY, stream: true }, 'The request body has an unknown field: stream'],
  ])('over REST, %j', async (body, error) => {
    const { mock, invoke, calls } = await exposeMock(gateway);

    const reply = await invoke(body);

    expect(reply.status).toBe(400);
    expect(reply.body).toEqual({ success: false, error, error_code: 'BAD_REQUEST' });
    expect(mock.calls).toEqual([]);
    await expect.poll(calls).toMatchObject([{ blocked: true, response_status: 400 }]);
  });

  test('a body one byte over the limit, while one at the limit passes', async () => {
    const { mock, post, calls } = await exposeMock(gateway);
    const body = JSON.stringify(Api.message('hello'));

    const atLimit = await post(body.padEnd(MAX_BYTES));
    const over = await post(body.padEnd(MAX_BYTES + 1));

    expect([atLimit.status, over.status]).toEqual([200, 413]);
    expect(over.body.error.message).toBe(`The request body is over ${MAX_BYTES} bytes`);
    expect(mock.calls).toHaveLength(1);
    await expect.poll(calls).toMatchObject([{}, { error_code: 'PAYLOAD_TOO_LARGE' }]);
  });

  test.each([
    ['announced', { 'content-length': 10 ** 9 }, 1],
    ['chunked', {}, MAX_BYTES + 1],
  ])('an oversized body, %s, before it has been sent to its end', async (_name, headers, bytes) => {
    const { caller, path } = await exposeMock(gateway);
    const upload = request(gateway.url + path, {
      method: 'POST',
      headers: { ...caller.headers, ...headers },
    });
    onTestFinished(() => void upload.destroy());

    upload.write(' '.repeat(bytes));
    const [response] = await once(upload, 'response');

    expect(response.statusCode).toBe(413);
  });

  test('except that a caller with no key learns only that', async () => {
    const { path } = await exposeMock(gateway);

    expect((await gateway.anonymous.send('POST', path, '{')).status).toBe(401);
  });

  test('and a large body is not even read for a caller with no key', async () => {
    const { path, invokePath } = await exposeMock(gateway);

    for (const each of [path, invokePath, '/a2a/v1']) {
      const headers = { 'content-length': MAX_BYTES };
      const upload = request(gateway.url + each, { method: 'POST', headers });
      upload.write('{');
      const [response] = await once(upload, 'response');
      upload.destroy();

      expect(response.statusCode, each).toBe(401);
    }
  });
});

describe('a failing agent gives a clear error that does not say where the agent is', () => {
  test('when it is unreachable', async () => {
    const { mock, post, invoke, calls } = await exposeMock(gateway);
    await mock.stop();

    const overA2a = await post(Api.message('hello'));
    const overRest = await invoke(INVOKE_BODY);

    const error = 'The agent is unreachable: the connection was refused';
    expect([overA2a.status, overRest.status]).toEqual([502, 502]);
    expect(overA2a.body).toMatchObject({ id: 7, error: { message: error } });
    expect(overRest.body).toEqual({ success: false, error, error_code: 'UPSTREAM_UNREACHABLE' });
    const record = { blocked: false, response_status: 502, error };
    await expect.poll(calls).toMatchObject([record, record]);
  });

  test.each([
    ['hangs up', (response) => response.destroy(), /broke off/],
    ['sends a page', (response) => response.writeHead(500).end('<h1>'), /HTTP 500.*not an A2A/],
    ['sends other JSON', (response) => response.end('{"ok":true}'), /not an A2A response/],
    ['sends too much', (response) => response.end(' '.repeat(MAX_BYTES + 1)), /is over 100000/],
    ['wants a credential', (response) => response.writeHead(401).end(), /credentials \(HTTP 401/],
    ['streams unasked', startStream, /method that does not stream/],
    [
      'redirects',
      (response) => response.writeHead(307, { location: '/elsewhere' }).end(),
      /redirected \(HTTP 307/,
    ],
    [
      'sends a small file that expands too far',
      (response) =>
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(' '.repeat(10 ** 7))),
      /is over 100000/,
    ],
  ])('when it %s, and the call is not repeated', async (_name, answer, message) => {
    const { mock, post } = await exposeMock(gateway, { answer });

    const reply = await post(Api.message('hello'));

    expect(reply.status).toBe(502);
    expect(reply.body.error.message).toMatch(message);
    expect(reply.text).not.toContain(new URL(mock.url).port);
    expect(mock.calls).toHaveLength(1);
  });

  test('when it does not answer in time', async () => {
    const { url } = await routerWith(gateway, { WAYPOST_AGENT_TIMEOUT_SECONDS: '1' });
    const { caller, path } = await exposeMock(gateway, { answer: () => undefined });

    const reply = await caller.at(url).send('POST', path, Api.message('hello'));

    expect(reply.status).toBe(504);
    expect(reply.body.error.message).toBe('The agent did not answer in time');
  });

  test('but its own JSON-RPC error passes, and its words stay out of the log', async () => {
    const answer = '{"jsonrpc":"2.0","id":7,"error":{"code":-32005,"message":"private words"}}';
    const { post, calls } = await exposeMock(gateway, {
      answer: (response) => response.end(answer),
    });

    expect(await post(Api.message('hello'))).toMatchObject({ status: 200, text: answer });
    await expect
      .poll(calls)
      .toMatchObject([{ error_code: 'AGENT_ERROR', error: 'A2A error -32005' }]);
  });
});

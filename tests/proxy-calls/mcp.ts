// The official MCP clients and servers, on each transport, through a proxy.
import { Client as Client2025 } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { startMcpServer } from '@waypost/testkit';
import { beforeAll, describe, expect, test } from 'vitest';

import { alternating, connectMcp, textOfCall, toolNames } from '../support/mcp.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let otherRouter;
beforeAll(async () => {
  otherRouter = await secondRouter();
});

const TRANSPORTS = {
  'Streamable HTTP of 2025': { kind: 'sessions', path: '/mcp', options: {} },
  'HTTP+SSE': { kind: 'sse', path: '/sse', options: { sse: true }, fields: { transport: 'sse' } },
  '2026-07-28': { kind: 'stateless', path: '/mcp', options: { modern: true } },
};

describe.each(Object.entries(TRANSPORTS))('%s, on two replicas in turn', (_name, transport) => {
  const { kind, path, options, fields } = transport;

  async function connected(grant = {}) {
    const resources = new AsyncDisposableStack();
    const server = resources.use(await startMcpServer(kind));
    const credential = { type: 'bearer', value: 'secret of the server' };
    const { proxy, key } = await gateway.exposeProxy(
      { type: 'mcp', target: server.url, credential, ...fields },
      grant,
    );
    const client = await connectMcp(proxy.url + path, key, {
      ...options,
      fetch: alternating(gateway, otherRouter),
    });
    resources.use(client);
    return Object.assign(resources, { client, server, proxy, key });
  }

  test('calls a tool with the stored credential, and the audit record names it', async () => {
    await using session = await connected();
    const { client, server, proxy, key } = session;
    expect(await toolNames(client)).toContain('delete_file');
    expect(await textOfCall(client, 'echo', { text: 'héllo' })).toBe('héllo');

    for (const { headers } of server.requests) {
      expect(headers.authorization).toBe('Bearer secret of the server');
      expect(JSON.stringify(headers)).not.toContain(key);
    }
    const version = server.requests.at(-1).headers['mcp-protocol-version'];
    expect(version).toBe(kind === 'stateless' ? '2026-07-28' : '2025-11-25');
    await expect
      .poll(() => gateway.callsThrough(proxy.id))
      .toContainEqual(
        expect.objectContaining({ operation: 'tools/call', tool: 'echo', blocked: false }),
      );
  });

  test('neither lists nor calls a denied tool', async () => {
    await using session = await connected({ denied_tools: ['delete_*'] });
    const { client, server, proxy } = session;
    const names = await toolNames(client);
    expect(names).toContain('echo');
    expect(names.filter((name) => name.startsWith('delete'))).toEqual([]);

    await expect(textOfCall(client, 'delete_file', { text: 'x' })).rejects.toThrow(
      /tool delete_file/,
    );
    expect(server.probe.seen).toEqual([]);
    await expect
      .poll(() => gateway.callsThrough(proxy.id))
      .toContainEqual(
        expect.objectContaining({ tool: 'delete_file', blocked: true, status_code: 403 }),
      );
  });

  test('passes elicitation', async () => {
    await using session = await connected();
    expect(await textOfCall(session.client, 'ask_user')).toBe('Me');
  });

  test('passes cancellation', async () => {
    await using session = await connected();
    const { seen } = session.server.probe;
    const cancel = new AbortController();
    const call = textOfCall(session.client, 'wait', {}, { signal: cancel.signal });
    await expect.poll(() => seen).toEqual(['wait']);
    cancel.abort();
    await expect(call).rejects.toThrow();
    await expect.poll(() => seen).toEqual(['wait', 'canceled']);
  });

  if (kind === 'stateless') return;

  test('passes sampling', async () => {
    await using session = await connected();
    expect(await textOfCall(session.client, 'ask_model')).toBe('Sampled');
  });

  test('passes each report of progress as it is sent', async () => {
    await using session = await connected();
    const reports = [];
    // The tool goes on only when its report has arrived.
    const onprogress = ({ progress }) => (reports.push(progress), session.server.probe.proceed());
    expect(await textOfCall(session.client, 'count', {}, { onprogress })).toBe('counted');
    expect(reports).toEqual([1, 2]);
  });

  if (kind === 'sse') return;

  test('passes resumption', async () => {
    await using session = await connected();
    expect(await textOfCall(session.client, 'hang_up')).toBe('resumed');
    expect(session.server.requests.some(({ headers }) => headers['last-event-id'])).toBe(true);
  });
});

test('the SDK of 2025 calls a tool and ends its session', async () => {
  await using server = await startMcpServer('sessions');
  const { proxy, key } = await gateway.exposeProxy({ type: 'mcp', target: `${server.url}/mcp` });
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  const transport = new StreamableHTTPClientTransport(new URL(proxy.url), { requestInit });
  const client = new Client2025({ name: 'test', version: '1.0.0' });
  await client.connect(transport);

  expect((await client.callTool({ name: 'echo', arguments: { text: 'hi' } })).content[0].text).toBe(
    'hi',
  );
  await transport.terminateSession();
  await client.close();
  expect(server.requests.map(({ method }) => method)).toContain('DELETE');
});

test('a standing stream is counted in the traffic, and left out of its latency', async () => {
  await using server = await startMcpServer('stateless');
  const { caller } = await gateway.exposeProxy({ type: 'mcp', target: `${server.url}/mcp` });
  const untimed = async () => {
    const where = "kind = 'mcp' and band = -1 and span_seconds = 3600";
    const query = `select sum(calls - refused) from audit.call_series where ${where}`;
    return Number((await gateway.sql(query))[0].sum);
  };
  const before = await untimed();

  await caller.with({ accept: 'text/event-stream' }).send('GET', '');

  await expect.poll(untimed).toBeGreaterThan(before);
});

test("a stateless server's 405 to the optional stream is passed on, and its tools stay", async () => {
  await using server = await startMcpServer('stateless');
  const { proxy, key, caller } = await gateway.exposeProxy({
    type: 'mcp',
    target: `${server.url}/mcp`,
  });
  await using client = await connectMcp(proxy.url, key);
  expect((await caller.with({ accept: 'text/event-stream' }).send('GET', '')).status).toBe(405);
  expect(await toolNames(client)).toContain('echo');
});

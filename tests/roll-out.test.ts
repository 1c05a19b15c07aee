// A router is replaced while it has work.
import { once } from 'node:events';
import { connect as connectHttp2 } from 'node:http2';
import { get } from 'node:https';
import { connect } from 'node:net';
import { connect as connectTls } from 'node:tls';

import { Gateway } from '@waypost/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

import { messageOf } from './support/a2a.ts';
import { exposeMock } from './support/exposed-mock.ts';
import { routerWith } from './support/extra-router.ts';
import { grpcCaller, publicCertificate } from './support/public-tls.ts';
import { startScriptedAgent } from './support/scripted-agent.ts';
import { blocksOf } from './support/streams.ts';

const ROUTER = 'message-router';
const PLAIN_TEXT = { WAYPOST_PUBLIC_TLS_CERT_FILE: '', WAYPOST_PUBLIC_TLS_KEY_FILE: '' };

const resources = new AsyncDisposableStack();
let gateway, stack, mainPort, ownPort;
beforeAll(async () => {
  const { volume, env } = await publicCertificate();
  resources.use(volume);
  const patient = { WAYPOST_SHUTDOWN_SECONDS: '600', WAYPOST_HEARTBEAT_SECONDS: '1' };
  gateway = resources.use(await Gateway.start({ ...env, ...patient }));
  ({ stack } = gateway);
  mainPort = stack.plan.ports[ROUTER].listen;
  ownPort = await stack.ports.claim();
  await gateway.exposeProxy({ type: 'llm', target: 'http://127.0.0.1:9', port: ownPort });
});
afterAll(() => resources.disposeAsync());

const overTls = (url) => url.replace('http:', 'https:');

async function restartRouter(env) {
  await stack.supervisor.stop(ROUTER);
  await stack.supervisor.start(stack.service(ROUTER, ROUTER, env));
}

function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(() => true)
    .catch(() => false)
    .finally(() => socket.destroy());
}

test('during the shutdown delay it is not ready, serves calls, and sends clients away', async () => {
  const { caller, path } = await exposeMock(gateway);
  const probes = await stack.ports.claim();
  const { name, url } = await gateway.addRouter({
    WAYPOST_SHUTDOWN_DELAY_SECONDS: '3600',
    WAYPOST_METRICS_PORT: `${probes}`,
  });
  const client = caller.at(overTls(url));
  const say = () => client.say(path.split('/').at(-1));
  const probe = async (route) => (await fetch(`http://127.0.0.1:${probes}/${route}`)).status;
  const before = await say();

  const stopped = stack.supervisor.stop(name);
  onTestFinished(() => {
    gateway.signal(name, 'SIGKILL');
    return stopped;
  });
  await expect.poll(() => probe('readyz')).toBe(503);
  const replies = [await say(), await say()];

  expect(before.headers.get('connection')).toBe('keep-alive');
  for (const reply of replies) {
    expect(reply.body).toHaveProperty('result.message');
    expect(reply.headers.get('connection')).toBe('close');
  }
  expect(await probe('livez')).toBe(200);
  // A service that is slow to answer is named too.
  await expect
    .poll(() => client.send('GET', '/health'))
    .toMatchObject({
      status: 503,
      body: { unavailable: [ROUTER] },
    });
});

test('a client is asked to connect again once its connection is old', async () => {
  const grpcPort = await stack.ports.claim();
  const { url } = await routerWith(gateway, {
    WAYPOST_CONNECTION_AGE_SECONDS: '1',
    WAYPOST_GRPC_PORT: `${grpcPort}`,
  });
  async function ask() {
    const [response] = await once(get(`${overTls(url)}/health`), 'response');
    await once(response.resume(), 'end');
    return response.headers.connection;
  }

  await expect.poll(ask).toBe('close');
  await expect.poll(ask).toBe('keep-alive');

  const session = connectHttp2(`https://127.0.0.1:${grpcPort}`);
  onTestFinished(() => session.destroy());
  const goaway = once(session, 'goaway');
  const health = { ':method': 'POST', ':path': '/grpc.health.v1.Health/Check' };
  function isSentAway() {
    if (session.closed) return true;
    const call = session.request({ ...health, 'content-type': 'application/grpc' });
    // A call that crosses the GOAWAY is refused, for its client to send again.
    call.on('error', () => undefined).end(Buffer.alloc(5));
    call.resume();
    return false;
  }
  await expect.poll(isSentAway).toBe(true);
  expect((await goaway)[0]).toBe(0);
});

// The rest leave the router stopped.

test('streams over HTTP and gRPC are finished, though keepalive pings fall due', async () => {
  const agents = [await startScriptedAgent(), await startScriptedAgent()];
  const [viaHttp, viaGrpc] = await Promise.all(agents.map(({ url }) => gateway.expose({ url })));
  const params = { message: messageOf('go') };
  const request = { jsonrpc: '2.0', id: 1, method: 'SendStreamingMessage', params };
  const http = blocksOf(
    await viaHttp.caller.fetch('POST', `/agents/${viaHttp.agent.name}`, request),
  );
  const grpc = Array.fromAsync(grpcCaller(stack.plan.grpcPort, viaGrpc).stream()).catch(String);
  await expect.poll(() => agents.map((agent) => agent.openStreams())).toEqual([1, 1]);

  const stopped = stack.supervisor.stop(ROUTER);
  await expect.poll(() => isListening(mainPort)).toBe(false);
  agents[0].write('draining');
  // Heartbeats come as often as pings.
  while (!(await http.next()).value.includes('draining'));
  for (let beats = 0; beats < 2;) {
    if ((await http.next()).value.startsWith(':')) beats++;
  }
  for (const agent of agents) {
    agent.write('the end');
    agent.complete();
  }

  expect((await Array.fromAsync(http)).join()).toContain('the end');
  expect(JSON.stringify(await grpc)).toContain('the end');
  await stopped;
});

test.each([
  ['TLS', {}],
  ['plain text', PLAIN_TEXT],
])('connections that were never used do not hold up a stop, in %s', async (kind, env) => {
  await restartRouter(env);
  await expect.poll(() => isListening(ownPort)).toBe(true);

  const sockets = [];
  for (const port of [mainPort, ownPort]) {
    sockets.push(connect(port, '127.0.0.1'));
    await once(sockets.at(-1), 'connect');
    if (kind !== 'TLS') continue;
    sockets.push(connectTls(port, '127.0.0.1'));
    await once(sockets.at(-1), 'secureConnect');
  }
  for (const socket of sockets) socket.resume().on('error', () => undefined);
  const stopped = stack.supervisor.stop(ROUTER);

  // Less than the server's own limits on a silent connection.
  const open = () => sockets.filter((socket) => !socket.closed).length;
  await expect.poll(open, { timeout: 25_000 }).toBe(0);
  await stopped;
});

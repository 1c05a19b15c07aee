// Certificates change under a gateway that is serving calls over TLS.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

import { createAuthority, issue } from '@waypost/cli/up/authority';
import { Peers } from '@waypost/runtime/grpc/client';
import { IDENTITIES, SERVICES } from '@waypost/runtime/identity';
import { Gateway, startMockAgent, startMockUpstream } from '@waypost/testkit';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

import { CHAT, chatRequest } from './support/llm.ts';
import {
  expiryOf,
  grpcCaller,
  LOOPBACK_NAMES,
  publicCertificate,
  serialAt,
  serialOf,
} from './support/public-tls.ts';
import { pairFiles, replaceWithLink, SecretVolume } from './support/secret-volume.ts';
import { openSocket } from './support/sockets.ts';
import { startTraffic } from './support/traffic.ts';

const FAILURES = 'waypost_certificate_reload_failures_total';
const RPC_SERVERS = SERVICES.filter((name) => name !== 'message-router');

const resources = new AsyncDisposableStack();
let gateway, plan, outer, inner, access, ownPort, viaOwnPort, publicPorts;

beforeAll(async () => {
  outer = await publicCertificate();
  resources.use(outer.volume);
  // Connections last a second, so that every stage of a change is met by new handshakes.
  gateway = resources.use(
    await Gateway.start({ ...outer.env, WAYPOST_CONNECTION_AGE_SECONDS: '1' }),
  );
  plan = gateway.stack.plan;
  inner = resources.use(mountCertificates());

  access = await gateway.expose({ url: resources.use(await startMockAgent()).url });
  const upstream = resources.use(await startMockUpstream((response) => response.end('{}')));
  ownPort = await gateway.stack.ports.claim();
  const { caller } = await gateway.exposeProxy({
    type: 'llm',
    target: upstream.url,
    port: ownPort,
  });
  viaOwnPort = caller.at(`https://127.0.0.1:${ownPort}`);
  publicPorts = [plan.ports['message-router'].listen, plan.grpcPort, ownPort];
});
afterAll(() => resources.disposeAsync());

/** Moves the files that the processes were started with into a volume. */
function mountCertificates() {
  const names = [...IDENTITIES, 'nats'].flatMap((name) => [`${name}.crt`, `${name}.key`]);
  const fileOf = (name) => plan.dataDir.file('certs', name);
  const contents = [...names, 'ca.crt'].map((name) => [name, readFileSync(fileOf(name), 'utf8')]);
  const volume = new SecretVolume(Object.fromEntries(contents));
  for (const [name] of contents) replaceWithLink(fileOf(name), volume.path(name));
  return volume;
}

/** Between them, these use every public port, every service, NATS and Postgres. */
function everyKindOfCall() {
  const succeeds = async (sending) => {
    const { status, text } = await sending;
    if (status !== 200 || text.includes('"error"')) throw new Error(`${status} ${text}`);
  };
  return {
    http: () => succeeds(access.caller.say(access.agent.name)),
    grpc: grpcCaller(plan.grpcPort, access).send,
    ownPort: () => succeeds(viaOwnPort.send('POST', CHAT, chatRequest())),
    auth: () => gateway.createGroup(),
    registry: () => gateway.admin.data('GET', '/api/v1/agents'),
    vault: () => gateway.admin.data('GET', '/api/v1/vault/master-key'),
    audit: () => gateway.callsTo(access.agent.id),
  };
}

/** Most of a test is spent waiting for files to be read again, which a flood would not hasten. */
const startCalls = () => startTraffic(everyKindOfCall(), { pauseMs: 100 });

const logged = (text) => gateway.logs.filter((line) => line.includes(text));
const expiry = (service, certificate) =>
  gateway.metric(
    service,
    `waypost_certificate_expiry_timestamp_seconds{certificate="${certificate}"`,
  );
const publicSerials = () => Promise.all(publicPorts.map((port) => serialAt(port)));
const internalSerial = (service) =>
  serialAt(plan.ports[service].listen, {
    ...plan.certificates.tlsOf('launcher'),
    checkServerIdentity: () => undefined,
  });
const leafOf = (authority, name) =>
  issue(authority, name, [{ type: 'url', value: `spiffe://waypost.local/${name}` }]);

/** Makes a change, and waits until `count` more log lines have the text. */
async function afterLogged(text, count, change) {
  const before = logged(text).length;
  change();
  await expect.poll(() => logged(text).length).toBeGreaterThanOrEqual(before + count);
}

const changeFiles = (files, readers) =>
  afterLogged('Reloaded the internal certificates', readers, () => inner.update(files));
const reloadNats = () =>
  afterLogged('Reloaded server configuration', 1, () => gateway.signal('nats', 'SIGHUP'));

async function isServedWith(tls) {
  using peers = new Peers(tls, () => `127.0.0.1:${plan.ports.auth.listen}`);
  return await peers.isServing('auth');
}

async function expectTls13Only() {
  for (const port of publicPorts) {
    await expect(serialAt(port, { maxVersion: 'TLSv1.2' })).rejects.toMatchObject({
      code: 'ERR_SSL_TLSV1_ALERT_PROTOCOL_VERSION',
    });
    await expect(fetch(`http://127.0.0.1:${port}/health`)).rejects.toThrow('fetch failed');
  }
}

test('every public port speaks TLS 1.3 and nothing less, and cards say so', async () => {
  const card = await access.caller.send(
    'GET',
    `/agents/${access.agent.name}/.well-known/agent-card.json`,
  );

  await expectTls13Only();
  expect(card.text).toContain(`"https://127.0.0.1:${publicPorts[0]}/agents/`);
  const socket = await openSocket(gateway.url, { headers: { 'x-api-key': access.key } });
  expect(await socket.next()).toHaveProperty('payload.event', 'connected');
});

test('the public certificate is replaced under traffic, but never by a bad one', async () => {
  const first = outer.volume.files['tls.crt'];
  const next = await outer.issueAnother();
  const traffic = startCalls();

  const mismatch = 'WAYPOST_PUBLIC_TLS_KEY is not the key of WAYPOST_PUBLIC_TLS_CERT';
  await afterLogged(mismatch, 1, () => outer.volume.update({ 'tls.crt': next.cert }));
  await traffic.flow();
  expect(await publicSerials()).toEqual(Array(3).fill(serialOf(first)));
  expect(await expiry('message-router', 'public')).toBe(expiryOf(first));
  expect(await gateway.metric('message-router', FAILURES)).toBeGreaterThan(0);

  outer.volume.update({ 'tls.key': next.key });
  await expect.poll(publicSerials).toEqual(Array(3).fill(serialOf(next.cert)));
  await traffic.flow();

  expect(await traffic.stop()).toEqual([]);
  expect(await expiry('message-router', 'public')).toBe(expiryOf(next.cert));
  await expectTls13Only();
});

test('services go on with their last good files while the new ones are bad', async () => {
  const good = { ...inner.files };
  const launcher = plan.certificates.tlsOf('launcher');
  onTestFinished(() => inner.update(good));
  const traffic = startCalls();

  await afterLogged('Cannot reload the internal certificates', SERVICES.length, () =>
    inner.update({ 'ca.crt': undefined, 'auth.key': good['audit.key'], 'registry.crt': 'junk' }),
  );
  await expect.poll(() => isServedWith(launcher)).toBe(true);
  await traffic.flow();
  expect(await traffic.stop()).toEqual([]);

  // Postgres's CA is the file that is missing.
  await dropPostgresConnections();
  await expectEveryCallToRecover();
  await expect
    .poll(() => logged('sslrootcert in WAYPOST_DATABASE_URL names a file that cannot'))
    .not.toEqual([]);
  for (const service of SERVICES)
    expect(await gateway.metric(service, FAILURES)).toBeGreaterThan(0);
});

test('the CA is replaced under traffic, with no restart and no failed call', async () => {
  const old = plan.certificates.tlsOf('launcher');
  const authority = await createAuthority();
  const pids = SERVICES.map((name) => gateway.stack.supervisor.pidOf(name));
  const traffic = startCalls();

  await changeFiles({ 'ca.crt': old.ca + authority.cert }, SERVICES.length);
  await reloadNats();
  await traffic.flow();
  expect(await expiry('auth', 'ca')).toBe(expiryOf(old.ca));

  // One at a time, so that old and new certificates meet in both directions.
  for (const service of SERVICES) {
    await changeFiles(pairFiles(service, await leafOf(authority, service)), 1);
    await traffic.flow();
  }
  inner.update(pairFiles('launcher', await leafOf(authority, 'launcher')));
  inner.update(pairFiles('nats', await issue(authority, 'nats', LOOPBACK_NAMES)));
  await reloadNats();
  await replacePostgresCertificate(await issue(authority, 'postgres', LOOPBACK_NAMES));
  const oldClient = { ...old, ca: authority.cert };
  await expect.poll(() => isServedWith(oldClient)).toBe(true);

  await changeFiles({ 'ca.crt': authority.cert }, SERVICES.length);
  await reloadNats();
  await traffic.flow();
  await expect.poll(() => isServedWith(plan.certificates.tlsOf('launcher'))).toBe(true);
  expect(await isServedWith(oldClient)).toBe(false);
  await traffic.flow();
  expect(await traffic.stop()).toEqual([]);

  for (const service of RPC_SERVERS) {
    expect(await internalSerial(service)).toBe(serialOf(inner.files[`${service}.crt`]));
  }
  for (const service of SERVICES) {
    expect(await expiry(service, 'internal')).toBe(expiryOf(inner.files[`${service}.crt`]));
    expect(await expiry(service, 'ca')).toBe(expiryOf(authority.cert));
  }

  // Connections to NATS and Postgres outlast a reload. New ones must use the new files.
  const reconnected = logged('Reconnected to NATS').length + SERVICES.length;
  await gateway.without('nats', dropPostgresConnections);
  await expect.poll(() => logged('Reconnected to NATS').length).toBe(reconnected);
  await expectEveryCallToRecover();
  expect(SERVICES.map((name) => gateway.stack.supervisor.pidOf(name))).toEqual(pids);
  expect(logged('PRIVATE KEY')).toEqual([]);
});

async function replacePostgresCertificate(pair) {
  for (const [name, content] of Object.entries(pairFiles('server', pair))) {
    writeFileSync(path.join(gateway.dataDir, 'postgres/cluster', name), content);
  }
  await afterLogged('reloading configuration files', 1, () => gateway.signal('postgres', 'SIGHUP'));
}

/** Connects without verifying, since the CA's file may be missing. */
async function dropPostgresConnections() {
  const client = new pg.Client(plan.databaseUrl.replace(/\?.*/, '?sslmode=no-verify'));
  await client.connect();
  await client.query(`select pg_terminate_backend(pid, 30000) from pg_stat_activity
                      where usename like 'waypost\\_%'`);
  await client.end();
}

async function expectEveryCallToRecover() {
  for (const call of Object.values(everyKindOfCall())) {
    await expect.poll(() => call().then(() => 'served')).toBe('served');
  }
}

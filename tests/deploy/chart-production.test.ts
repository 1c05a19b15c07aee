// values-production.yaml, run: an external Postgres behind PgBouncer, three NATS servers,
// cert-manager, and Secrets that were there before. All pods start at once.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { connect as connectTls } from 'node:tls';

import { SERVICES } from '@waypost/runtime/identity';
import { STREAMS } from '@waypost/runtime/nats/streams';
import { roleOf } from '@waypost/runtime/postgres/database';
import { type MockAgent, startMockAgent } from '@waypost/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';

import { auditedCalls, expectHelmTest, expose, routers, signIn } from './cluster/calls.ts';
import { Cluster } from './cluster/cluster.ts';
import { startExternalPostgres } from './cluster/external-postgres.ts';
import type { Pod } from './cluster/pod.ts';
import { type Manifest, PRODUCTION, render } from './tools/helm.ts';

const POOLER = { host: 'pooler.example.com' };
const OWNER_PASSWORD = 'p@ss/w:o%41rd#1';

let cluster: Cluster;
let agent: MockAgent;
let objects: Manifest[];
let access: Awaited<ReturnType<typeof expose>>;

const random = (): string => randomBytes(32).toString('base64');

function createSecrets(): void {
  const { store } = cluster;
  const { privateKey } = generateKeyPairSync('ed25519');
  const signingKey = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  store.putSecret('waypost-master-key', { 'master-key': `${random()}\n` });
  store.putSecret('waypost-audit-signing-key', { 'audit-signing-key': signingKey });
  store.putSecret('waypost-admin-password', { password: random() });
  store.putSecret('waypost-database-owner', { password: OWNER_PASSWORD });
  store.putSecret('waypost-database-roles', Object.fromEntries(SERVICES.map((s) => [s, random()])));
}

async function monitor(server: Pod, path: string): Promise<Manifest> {
  return (await fetch(`http://${server.ip}:8222/${path}`)).json();
}

async function streamsAt(server: Pod): Promise<Manifest[]> {
  const { account_details: accounts = [] } = await monitor(server, 'jsz?streams=true');
  return accounts.flatMap((account: Manifest) => account.stream_detail ?? []);
}

beforeAll(async () => {
  [cluster, agent, objects] = await Promise.all([
    Cluster.start(),
    startMockAgent(),
    render('waypost', PRODUCTION, { postgres: { external: { pooler: POOLER } } }),
  ]);
  createSecrets();
  const roles = Object.entries(cluster.store.secret('waypost-database-roles'));
  const ca = await startExternalPostgres(cluster, {
    host: PRODUCTION.postgres.external.host,
    poolerHost: POOLER.host,
    password: OWNER_PASSWORD,
    pooledRoles: Object.fromEntries(
      roles.map(([name, secret]) => [roleOf('waypost', name), secret]),
    ),
  });
  cluster.store.putSecret('waypost-postgres-ca', { 'ca.crt': ca });
  await cluster.deploy(objects);
  access = await expose(await signIn(cluster), { name: 'echo', url: agent.url }, 'a-credential');
});

afterAll(async () => {
  await cluster?.[Symbol.asyncDispose]();
  await agent?.stop();
});

test('every router serves a call, and each call is audited', async () => {
  const replies = await Promise.all(routers(cluster).map((r) => r.withKey(access.key).say('echo')));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);

  const admin = await signIn(cluster);
  await expect.poll(() => auditedCalls(admin, access.agentId)).toBe(3);
  await expectHelmTest(cluster, objects).toContain('/health answers 200');
});

test('every service goes through the pooler, and the migration does not', () => {
  const { logs } = cluster.pods('pooler')[0];
  for (const service of SERVICES) expect(logs).toContain(`user=${roleOf('waypost', service)} `);
  expect(logs).not.toContain('user=waypost ');
});

test('cards name the public addresses', async () => {
  const card = await routers(cluster)[0].send('GET', '/agents/echo/.well-known/agent-card.json');
  expect(card.text).toContain('https://waypost.example.com/agents/echo');
  expect(card.text).toContain('grpc.waypost.example.com:443');
});

test('calls between services are spread over the pods of a headless Service', async () => {
  async function listings(address: string): Promise<number> {
    const metrics = await (await fetch(`http://${address}/metrics`)).text();
    return Number(
      /^waypost_rpc_duration_seconds_count.*ListAgents.* (\d+)$/m.exec(metrics)?.[1] ?? 0,
    );
  }
  const caller = routers(cluster)[0].withKey(access.key);
  await expect
    .poll(async () => {
      await caller.data('GET', '/api/v1/agents');
      const counts = await Promise.all(
        cluster.endpoints('waypost-registry', 'metrics').map(listings),
      );
      return counts.map((count) => count > 0);
    })
    .toEqual([true, true]);
});

test('three NATS servers each hold every stream, and sync every write', async () => {
  const servers = cluster.pods('nats');
  expect(servers).toHaveLength(3);
  for (const server of servers) {
    expect((await monitor(server, 'jsz')).config.sync_always).toBe(true);
    // Two of the three are enough to create a stream.
    await expect
      .poll(async () => (await streamsAt(server)).map(({ name }) => name).sort())
      .toEqual(STREAMS.map(({ name }) => name).sort());
  }
});

test("a service's certificate does not make it a NATS server", async () => {
  const [server] = cluster.pods('nats');
  const {
    'tls.crt': cert,
    'tls.key': key,
    'ca.crt': ca,
  } = cluster.store.secret('waypost-auth-tls');
  const servername = `${server.name}.waypost-nats.agents.svc.cluster.local`;
  const route = connectTls({ socket: connect(6222, server.ip), ca, cert, key, servername });
  let heard = '';
  route.on('data', (chunk) => (heard += chunk));
  await once(route, 'secureConnect');

  route.write('CONNECT {"name":"auth","cluster":"waypost","tls_required":true}\r\nPING\r\n');
  await expect.poll(() => heard).toContain('Authorization Violation');
  route.destroy();
});

test('calls are served again when the NATS server that leads the audit stream is lost', async () => {
  async function leaders(): Promise<Pod[]> {
    const servers = cluster.pods('nats');
    const audit = (await streamsAt(servers[0])).find(({ name }) => name === 'WAYPOST_AUDIT');
    return servers.filter(({ name }) => name === audit?.cluster.leader);
  }
  // There is none during an election.
  let lost: Pod[] = [];
  await expect.poll(async () => (lost = await leaders()).length).toBe(1);
  await lost[0].kill();

  for (const router of routers(cluster)) {
    const call = async (): Promise<number> => (await router.withKey(access.key).say('echo')).status;
    await expect.poll(call, { timeout: 60_000, interval: 500 }).toBe(200);
  }
});

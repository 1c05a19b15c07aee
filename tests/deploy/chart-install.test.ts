// One release with the default values, from its install to an install over what an uninstall left.
import { randomBytes, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { connect as connectTls } from 'node:tls';

import { createAuthority, issue } from '@waypost/cli/up/authority';
import { SERVICES } from '@waypost/runtime/identity';
import { type MockAgent, startMockAgent } from '@waypost/testkit';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { auditedCalls, expectHelmTest, expose, routers, signIn } from './cluster/calls.ts';
import { Cluster } from './cluster/cluster.ts';
import { type Manifest, render } from './tools/helm.ts';

const CREDENTIAL = 'the-credential-of-the-agent';
const PROXY_PORT = 9100;

let cluster: Cluster;
let agent: MockAgent;
let defaults: Manifest[];
let access: Awaited<ReturnType<typeof expose>>;

beforeAll(async () => {
  [cluster, agent, defaults] = await Promise.all([
    Cluster.start(),
    startMockAgent(),
    render('waypost'),
  ]);
  await cluster.deploy(defaults);
  access = await expose(await signIn(cluster), { name: 'echo', url: agent.url }, CREDENTIAL);
});

afterAll(async () => {
  await cluster?.[Symbol.asyncDispose]();
  await agent?.stop();
});

async function expectCallToBeServed(): Promise<void> {
  const admin = await signIn(cluster);
  const reply = await routers(cluster)[0].withKey(access.key).say('echo');
  expect(reply.status, reply.text).toBe(200);
  expect(agent.calls.at(-1)?.headers.authorization).toBe(`Bearer ${CREDENTIAL}`);
  await expect.poll(() => auditedCalls(admin, access.agentId)).toBe(agent.calls.length);
}

/** Connects to the bundled Postgres as its owner. */
async function openDatabase(ssl: pg.ClientConfig['ssl']): Promise<pg.Client & AsyncDisposable> {
  const { password } = cluster.store.secret('waypost-database-owner');
  const client = new pg.Client({
    host: cluster.pods('postgres')[0].ip,
    user: 'waypost',
    password,
    ssl,
  });
  await client.connect();
  return Object.assign(client, { [Symbol.asyncDispose]: () => client.end() });
}

function verified(): object {
  const ca = cluster.store.secret('waypost-ca')['tls.crt'];
  return { ca, servername: 'waypost-postgres.agents.svc.cluster.local' };
}

/** The serial number of the certificate that a bundled server presents now. */
async function servedSerial(server: 'nats' | 'postgres'): Promise<string | undefined> {
  const socket = connect(server === 'nats' ? 4222 : 5432, cluster.pods(server)[0].ip);
  // Both begin in plain text: NATS greets, and Postgres must be asked for TLS.
  if (server === 'postgres') socket.write(Buffer.from('0000000804d2162f', 'hex'));
  await once(socket, 'data');

  const {
    'tls.crt': cert,
    'tls.key': key,
    'ca.crt': ca,
  } = cluster.store.secret('waypost-auth-tls');
  const secure = connectTls({ socket, ca, cert, key, checkServerIdentity: () => undefined });
  await once(secure, 'secureConnect');
  const serial = secure.getPeerX509Certificate()?.serialNumber;
  secure.destroy();
  return serial;
}

describe('with only the image named', () => {
  test('a call reaches an agent with its vaulted credential, and is audited', expectCallToBeServed);

  test('helm test passes', async () => {
    await expectHelmTest(cluster, defaults).toContain('/health answers 200');
  });

  test('every service has metrics where its Service says', async () => {
    for (const service of SERVICES) {
      const [address] = cluster.endpoints(`waypost-${service}`, 'metrics');
      expect(await (await fetch(`http://${address}/metrics`)).text()).toContain('waypost_ready');
    }
  });

  test('each service has its own role in Postgres, which takes TLS 1.3 only', async () => {
    await expect(openDatabase(false)).rejects.toThrow('no pg_hba.conf entry');

    await using database = await openDatabase(verified());
    const { rows } = await database.query(`
      select distinct usename, version from pg_stat_activity join pg_stat_ssl using (pid)
      where usename <> 'waypost'`);
    const roles = SERVICES.map((service) => `waypost_${service.replace('-', '_')}`);
    expect(rows).toContainEqual({ usename: 'waypost_token_vault', version: 'TLSv1.3' });
    for (const row of rows)
      expect(row).toEqual({ usename: expect.toBeOneOf(roles), version: 'TLSv1.3' });
  });

  test('NATS and Postgres take up renewed certificates while they run', async () => {
    const servers = ['nats', 'postgres'] as const;
    for (const server of servers) {
      cluster.store.delete({ kind: 'Secret', metadata: { name: `waypost-${server}-tls` } });
    }
    await cluster.runHooks(defaults, 'pre-upgrade');
    const old = await Promise.all(servers.map(servedSerial));
    cluster.syncVolumes();

    for (const server of servers) {
      const renewed = new X509Certificate(cluster.store.secret(`waypost-${server}-tls`)['tls.crt']);
      expect(old).not.toContain(renewed.serialNumber);
      await expect.poll(() => servedSerial(server), { interval: 500 }).toBe(renewed.serialNumber);
    }
    await expectCallToBeServed();
  });

  test('the migration passes over a database that a later version has migrated', async () => {
    await using database = await openDatabase(verified());
    await database.query(`insert into auth.kysely_migration values ('9999-later', '2099-01-01')`);

    const job = structuredClone(defaults.find(({ metadata }) => /-migration-/.test(metadata.name)));
    await cluster.apply([{ ...job, metadata: { name: 'after-a-rollback' } }]);
    expect(cluster.history.at(-1)?.logs).toContain('The database is up to date');
  });
});

describe('later', () => {
  const ownCas = { tls: { source: 'existing', caConfigMap: 'cas' } };
  const apply = {
    config: {
      groups: { charted: { monthly_budget: 1_000_000 } },
      secrets: { shared: { value: { env: 'SHARED' } } },
      grants: [{ group: 'charted', agent: 'echo' }],
    },
    secrets: { SHARED: { existingSecret: 'ours', key: 'token' } },
  };
  const later = { ...ownCas, apply, settings: { WAYPOST_SHUTDOWN_DELAY_SECONDS: 0 } };
  const rotated = { secrets: { masterKey: { existingSecret: 'next' } } };

  test('helm test fails while Postgres is away', async () => {
    await cluster.pods('postgres')[0].terminate();
    const failure = () => cluster.runHooks(defaults, 'test').then(() => '', String);
    await expect.poll(failure, { interval: 1000 }).toContain('agents/list answers');
  });

  test('an uninstall stops every pod within its grace period', async () => {
    await cluster.uninstall();
    expect(cluster.history.filter(({ isRunning }) => isRunning)).toEqual([]);
  });

  test('a new install finds the data and the keys, and takes a new password of the owner', async () => {
    cluster.store.putSecret('waypost-database-owner', { password: `it's "new": 100% $HOME\\\r\n` });
    const data = { 'ca.crt': cluster.store.secret('waypost-ca')['tls.crt'] };
    cluster.store.put({ kind: 'ConfigMap', metadata: { name: 'cas' }, data });
    cluster.store.putSecret('ours', { token: 'a-secret-of-the-configuration\n' });
    await cluster.deploy(await render('waypost', later));
    await expectCallToBeServed();
  });

  test('that install has applied the configuration in its values', async () => {
    expect(cluster.history.at(-1)?.logs).toContain('3 created, 0 updated');
    const admin = await signIn(cluster);
    expect(await admin.data('GET', '/api/v1/user-groups?name=charted')).toMatchObject({
      user_groups: [{ monthly_budget: 1_000_000 }],
    });
  });

  test('two upgrades rotate the master key', async () => {
    cluster.store.putSecret('next', { 'master-key': randomBytes(32).toString('base64') });
    const admin = await signIn(cluster);
    const status = (): Promise<Manifest> => admin.data('GET', '/api/v1/vault/master-key');
    const before = await status();

    const secrets = { newMasterKey: { existingSecret: 'next' } };
    await cluster.deploy(await render('waypost', later, { secrets }));
    await expect
      .poll(status)
      .toSatisfy((now) => now.state === 'settled' && now.key_id !== before.key_id);

    await cluster.deploy(await render('waypost', later, rotated));
    await expectCallToBeServed();
  });

  test('an upgrade replaces only the router, which then has TLS and a proxy port', async () => {
    const authority = await createAuthority();
    const { cert, key } = await issue(authority, 'public', [{ type: 'dns', value: 'gw.test' }]);
    cluster.store.putSecret('public', { 'tls.crt': cert, 'tls.key': key });
    const proxy = { name: 'tools', type: 'mcp', target: agent.url, port: PROXY_PORT };
    await (await signIn(cluster)).data('POST', '/api/v1/proxies', proxy);

    const secrets = cluster.store.list('Secret');
    const before = cluster.history.length;
    const values = { public: { tlsSecret: 'public', proxyPorts: [PROXY_PORT] } };
    const upgraded = await render('waypost', later, rotated, values);
    await cluster.deploy(upgraded);

    expect(cluster.store.list('Secret')).toEqual(secrets);
    const started = cluster.history.slice(before).map(({ spec }) => spec.containers[0].name);
    expect(started).toEqual(['secrets', 'message-router', 'apply']);
    expect(cluster.history.at(-1)?.logs).toContain('Nothing to change');
    await expectHelmTest(cluster, upgraded).toContain('/health answers 200');

    async function handshake(portName: string): Promise<string | null> {
      const [host, port] = cluster.endpoints('waypost', portName)[0].split(':');
      const trust = { ca: authority.cert, servername: 'gw.test' };
      const socket = connectTls({ host, port: Number(port), ...trust });
      await once(socket, 'secureConnect');
      const protocol = socket.getProtocol();
      socket.destroy();
      return protocol;
    }
    for (const name of ['http', 'grpc', `proxy-${PROXY_PORT}`]) {
      await expect.poll(() => handshake(name)).toBe('TLSv1.3');
    }
  });

  test('no pod has logged a secret', () => {
    const logs = cluster.history.map((pod) => pod.logs).join('');
    const secrets = cluster.store
      .list('Secret')
      .flatMap(({ metadata }) => Object.entries(cluster.store.secret(metadata.name)))
      .filter(([key]) => !key.endsWith('.crt'))
      .map(([, value]) => value.split('\n')[value.startsWith('-----') ? 1 : 0].trim());

    expect(secrets.length).toBeGreaterThan(15);
    for (const secret of [...secrets, CREDENTIAL, access.key]) expect(logs).not.toContain(secret);
  });
});

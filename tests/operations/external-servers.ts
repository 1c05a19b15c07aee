// Waypost on a Postgres and a NATS that somebody else runs: `init`, `migrate`, `serve` and `up`.
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';

import { createAuthority, issue } from '@waypost/cli/up/authority';
import { migrateEnvironment, serviceEnvironment } from '@waypost/cli/up/environment';
import { natsDaemon } from '@waypost/cli/up/nats';
import { Api, BUNDLE_DIR, UpProcess } from '@waypost/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';

import { scratchDir } from '../support/scratch.ts';
// That installation lends its Postgres, as a shared cluster would.
import { gateway as host } from '../support/shared-gateway.ts';

/** A new database, whose owner may create roles but is no superuser. */
async function newDatabaseUrl() {
  const name = host.uniqueName('tenant').replace('-', '_');
  await host.sql(`create role ${name} login createrole password 'owner-password'`);
  await host.sql(`create database ${name} owner ${name}`);
  const url = new URL(host.stack.plan.databaseUrl);
  Object.assign(url, { username: name, password: 'owner-password', pathname: name });
  return url.href;
}

/** A NATS with a certificate from its own CA, configured as docs/running.md says. */
async function startNats(dataDir) {
  const { supervisor, ports, log } = host.stack;
  const directory = scratchDir();
  function write(name, text) {
    writeFileSync(path.join(directory, name), text);
    return path.join(directory, name);
  }
  const authority = await createAuthority();
  const { cert, key } = await issue(authority, 'nats', [{ type: 'dns', value: 'localhost' }]);
  const port = await ports.claim();

  const config = `
    listen: 127.0.0.1:${port}
    jetstream { store_dir: "${directory}", sync_interval: always }
    tls {
      cert_file: "${write('server.crt', cert)}"
      key_file: "${write('server.key', key)}"
      ca_file: "${dataDir}/certs/ca.crt"
      verify_and_map: true
      timeout: 10
    }
    include "${path.relative(directory, dataDir)}/nats/users.conf"`;
  const name = host.uniqueName('external-nats');
  await supervisor.start({ ...natsDaemon(write('nats.conf', config), BUNDLE_DIR, log), name });
  onTestFinished(() => supervisor.stop(name));
  return { url: `tls://localhost:${port}`, caFile: write('ca.crt', authority.cert) };
}

async function run(args, env) {
  const command = UpProcess.waypost(args, env);
  return { exitCode: await command.exited, output: command.stdout + command.stderr };
}

test('up runs on external servers, with a signing key of its own choosing', async () => {
  const dataDir = scratchDir();
  expect((await run(['init', '--data-dir', dataDir])).exitCode).toBe(0);
  const nats = await startNats(dataDir);
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  writeFileSync(path.join(dataDir, 'jwt.pem'), privateKey.export({ type: 'pkcs1', format: 'pem' }));
  const args = ['up', '--demo', '--port', '0', '--data-dir', dataDir];
  const databaseUrl = new URL(await newDatabaseUrl());
  const password = decodeURIComponent(databaseUrl.password);
  databaseUrl.password = '';
  const env = {
    WAYPOST_DATABASE_URL: databaseUrl.href,
    WAYPOST_DATABASE_PASSWORD: password,
    WAYPOST_NATS_URL: nats.url,
    JWT_RSA_PRIVATE_KEY_FILE: path.join(dataDir, 'jwt.pem'),
  };

  const untrusting = await run(args, env);
  await using up = await UpProcess.waypost(args, {
    ...env,
    WAYPOST_NATS_CA_FILE: nats.caFile,
  }).ready();

  expect(untrusting).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('WAYPOST_NATS_CA'),
  });
  expect(up.descendants().filter(({ command }) => /postgres|nats/.test(command))).toEqual([]);
  expect(await up.followCurlLine()).toContain('You said: Hello');
  const admin = await new Api(up.url).signIn('admin', up.password);
  await expect.poll(() => admin.data('GET', '/api/v1/agents/1/logs')).toHaveLength(1);
  const { keys } = (await admin.send('GET', '/.well-known/jwks.json')).body;
  expect(keys).toContainEqual(expect.objectContaining(publicKey.export({ format: 'jwk' })));
  // The installation next door is none the worse.
  expect(await host.admin.data('GET', '/api/v1/agents')).toMatchObject({ total: 0 });
});

describe('migrate', () => {
  test('runs each migration once, however many run at the same time', async () => {
    const env = migrateEnvironment({ ...host.stack.plan, databaseUrl: await newDatabaseUrl() });

    const runs = await Promise.all([1, 2, 3].map(() => run(['migrate'], env)));

    expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
    const output = runs.map((each) => each.output).join('');
    expect(output.match(/Applied auth\/0001-initial/g)).toHaveLength(1);
  });

  test('names the setting that would create a missing role', async () => {
    const { exitCode, output } = await run(['migrate'], {
      WAYPOST_DATABASE_URL: await newDatabaseUrl(),
    });

    expect(exitCode).toBe(1);
    expect(output).toMatch(/_registry does not exist; .* WAYPOST_REGISTRY_DATABASE_PASSWORD/);
  });

  test('says that a password is wrong, without showing it', async () => {
    const url = (await newDatabaseUrl()).replace('owner-password', 'wrong-password');

    const { exitCode, output } = await run(['migrate'], { WAYPOST_DATABASE_URL: url });

    expect(exitCode).toBe(1);
    expect(output).toMatch(/Cannot use WAYPOST_DATABASE_URL: password authentication failed/);
    expect(output).not.toContain('wrong-password');
  });
});

describe('serve does not start', () => {
  const serveAuth = (overrides) =>
    run(['serve', 'auth'], {
      ...serviceEnvironment('auth', host.stack.plan),
      WAYPOST_METRICS_PORT: '0',
      ...overrides,
    });
  const failsWith = (message) => ({ exitCode: 1, output: expect.stringMatching(message) });

  test('without its settings', async () => {
    expect(await run(['serve', 'token-vault'], {})).toEqual(
      failsWith(/WAYPOST_MASTER_KEY is required; WAYPOST_TLS_CA is required/),
    );
  });

  test("with another service's certificate", async () => {
    const { cert, key } = host.stack.plan.certificates.filesOf('audit');

    expect(await serveAuth({ WAYPOST_TLS_CERT_FILE: cert, WAYPOST_TLS_KEY_FILE: key })).toEqual(
      failsWith('WAYPOST_TLS_CERT must have spiffe://waypost.local/auth'),
    );
    expect(await serveAuth({ WAYPOST_TLS_KEY_FILE: key })).toEqual(
      failsWith('WAYPOST_TLS_KEY is not the key of WAYPOST_TLS_CERT'),
    );
  });

  test('on a database that has not been migrated', async () => {
    expect(await serveAuth({ WAYPOST_DATABASE_URL: await newDatabaseUrl() })).toEqual(
      failsWith(/lacks the migration .*waypost migrate/),
    );
  });

  test('on a port that is taken', async () => {
    expect(await serveAuth({})).toEqual(failsWith('see WAYPOST_INTERNAL_GRPC_PORT'));
  });
});

// `waypost up`, run as a user runs it.
import { createHmac, randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

import { Api, serveOnLoopback, UpProcess } from '@waypost/testkit';
import { afterAll, describe, expect, test } from 'vitest';

import { scratchDir } from './support/scratch.ts';

/** What a sound gateway may say on a busy machine. */
const ONLY_SLOW = /Waiting for |will keep trying|have not been told yet/;

const STOPS = {
  'Ctrl-C': (run) => process.kill(-run.pid, 'SIGINT'),
  SIGTERM: (run) => process.kill(run.pid, 'SIGTERM'),
  'kill -9': (run) => process.kill(run.pid, 'SIGKILL'),
  'kill -9 of every process': (run, children) => {
    // Frozen first, so that no process gets to tidy up after another.
    const pids = [run.pid, ...children.map(({ pid }) => pid)];
    for (const signal of ['SIGSTOP', 'SIGKILL']) pids.forEach((pid) => tryKill(pid, signal));
  },
};

function up(dataDir, flags = [], env = {}) {
  return UpProcess.waypost(['up', '--data-dir', dataDir, '--port', '0', ...flags], env);
}

const childrenIn = (dataDir) => JSON.parse(readFileSync(path.join(dataDir, 'run/processes.json')));
const signIn = (run, password = run.password) => new Api(run.url).signIn('admin', password);
const sayHello = async (run, key) => (await new Api(run.url).withKey(key).say('demo-agent')).status;
const complaintsOf = (run) =>
  run.stderr.split('\n').filter((line) => line && !ONLY_SLOW.test(line));

async function failureOf(run) {
  expect(await run.exited).toBe(1);
  return run.stderr.trim().split('\n').at(-1);
}

// A start is costly, so each test takes the same data directory one step further.
describe('it', () => {
  const root = mkdtempSync(path.join(tmpdir(), 'waypost-test-'));
  const [dataDir, otherDir] = [path.join(root, 'data'), path.join(root, 'other')];
  const OWN_PASSWORD = 'my own password';
  let run, other, password, key;
  let calls = 0;

  afterAll(async () => {
    await Promise.all([run?.stop(), other?.stop()]);
    rmSync(root, { recursive: true, force: true });
  });

  async function expectCallToBeServed() {
    expect(await sayHello(run, key)).toBe(200);
    calls++;
  }

  test('can be stopped while it starts', async () => {
    run = up(dataDir);
    await expect.poll(() => run.descendants(), { interval: 20 }).not.toEqual([]);

    expect(await run.stop()).toBe(0);
  });

  test("exits with the cause if a service's setting is wrong", async () => {
    expect(await failureOf(up(dataDir, [], { WAYPOST_HEARTBEAT_SECONDS: 'often' }))).toMatch(
      /message-router exited .*: WAYPOST_HEARTBEAT_SECONDS must be a whole number$/,
    );
    expect(childrenIn(dataDir)).toEqual({});
  });

  test('still prints what is needed for a first call, and runs beside another instance', async () => {
    run = up(dataDir, ['--demo']);
    other = up(otherDir, ['--rotate-master-key'], { WAYPOST_ADMIN_PASSWORD: OWN_PASSWORD });
    await Promise.all([run.ready(), other.ready()]);
    ({ password, key } = run);

    expect(await run.followCurlLine()).toContain('You said: Hello');
    calls++;
    const admin = await signIn(run);
    await expect
      .poll(() => admin.data('GET', '/api/v1/agents/1/logs'))
      .toMatchObject([{ agent_name: 'demo-agent', response_status: 200 }]);
    expect(Object.keys(childrenIn(dataDir)).sort()).toEqual([
      'audit',
      'auth',
      'demo-agent',
      'message-router',
      'nats',
      'postgres',
      'profile',
      'registry',
      'token-vault',
    ]);
    expect(statSync(path.join(dataDir, 'secrets/master-key')).mode & 0o077).toBe(0);

    expect(other.stdout + other.stderr).not.toContain(OWN_PASSWORD);
    const otherAdmin = await signIn(other, OWN_PASSWORD);
    expect(await otherAdmin.data('GET', '/api/v1/agents')).toMatchObject({ total: 0 });
  });

  test('puts a rotated master key in the key file, and sets the old one aside', async () => {
    await using rotating = other;
    const file = (name) => path.join(otherDir, 'secrets', name);
    const fingerprintOf = (name) =>
      createHmac('sha256', Buffer.from(readFileSync(file(name), 'utf8'), 'base64'))
        .update('waypost master key id')
        .digest('hex')
        .slice(0, 16);

    await expect.poll(() => rotating.stdout).toContain('The master key is rotated');

    const admin = await signIn(rotating, OWN_PASSWORD);
    const { state, key_id, rotation } = await admin.data('GET', '/api/v1/vault/master-key');
    expect(state).toBe('settled');
    expect(fingerprintOf('master-key')).toBe(key_id);
    expect(fingerprintOf(`retired-master-key-${rotation.old_key_id}`)).toBe(rotation.old_key_id);
    expect(existsSync(file('new-master-key'))).toBe(false);
  });

  test('keeps its data directory from a second instance', async () => {
    expect(await failureOf(up(dataDir))).toContain(`${dataDir} is in use by process ${run.pid}`);
    await expectCallToBeServed();
  });

  test.each(Object.keys(STOPS))('keeps its data, and leaves no process, after %s', async (name) => {
    const children = run.descendants();
    const left = () => UpProcess.stillRunning(children);

    STOPS[name](run, children);
    const exitCode = await run.exited;

    if (name.startsWith('kill')) await expect.poll(left).toEqual([]);
    else expect([exitCode, left(), complaintsOf(run)]).toEqual([0, [], []]);

    run = up(dataDir, ['--demo']);
    await run.ready();
    expect(run.password).toMatch(/^\(unchanged/);
    await expectCallToBeServed();
  });

  test('has lost the record of no call in those stops', async () => {
    const admin = await signIn(run, password);

    await expect.poll(() => admin.data('GET', '/api/v1/agents/1/logs')).toHaveLength(calls);
  });

  test('ends what an earlier run left behind, and resets a lost password', async () => {
    const children = run.descendants();
    // Without their tethers, Postgres and NATS outlive the launcher.
    const tethers = children.filter(({ command }) => command === 'sh');
    for (const { pid } of tethers) tryKill(pid, 'SIGKILL');
    await run.stop('SIGKILL');
    expect(UpProcess.stillRunning(children)).toContain('postgres');

    run = up(dataDir, ['--demo', '--reset-admin-password']);
    await run.ready();

    expect(UpProcess.stillRunning(children)).toEqual([]);
    await expect(signIn(run)).resolves.toBeInstanceOf(Api);
    await expect(signIn(run, password)).rejects.toThrow('401');
  });

  test('restarts any process that crashes', async () => {
    const admin = await signIn(run);

    for (const [name, { pid }] of Object.entries(childrenIn(dataDir))) {
      process.kill(pid, 'SIGKILL');
      await expect.poll(() => childrenIn(dataDir)[name].pid, { message: name }).not.toBe(pid);
    }

    // A new key needs every part to be working.
    await expect
      .poll(async () => {
        const created = await admin.data('POST', '/api/v1/api-keys', { user_group_id: 1 });
        return sayHello(run, created.key);
      })
      .toBe(200);
    expect(run.stderr).toContain('auth was killed by SIGKILL; restarting it');
  });
});

describe('it exits with the cause', () => {
  test('if the port is taken', async () => {
    await using server = await serveOnLoopback(() => undefined);
    const { port } = new URL(server.url);

    expect(await failureOf(up(scratchDir(), ['--port', port]))).toBe(
      `waypost: Cannot listen on 127.0.0.1:${port} (EADDRINUSE); see --port`,
    );
  });

  test('if the data directory is a file', async () => {
    const file = path.join(scratchDir(), 'file');
    writeFileSync(file, '');

    expect(await failureOf(up(file))).toMatch(/Cannot use .*file as --data-dir/);
  });

  test('if the first password is too short', async () => {
    expect(await failureOf(up(scratchDir(), [], { WAYPOST_ADMIN_PASSWORD: 'short' }))).toBe(
      'waypost: WAYPOST_ADMIN_PASSWORD must have at least 8 characters',
    );
  });

  test('if it is to rotate a master key that is in the settings', async () => {
    const env = { WAYPOST_MASTER_KEY: randomBytes(32).toString('base64') };

    expect(await failureOf(up(scratchDir(), ['--rotate-master-key'], env))).toContain(
      'set WAYPOST_NEW_MASTER_KEY instead',
    );
  });
});

function tryKill(pid, signal) {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

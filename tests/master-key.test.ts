// Rotating the master key with several replicas, through a crash. up.test.ts has `waypost up`'s way.
import { randomBytes } from 'node:crypto';

import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { Peers } from '@waypost/runtime/grpc/client';
import { Gateway } from '@waypost/testkit';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { filesContaining } from './support/scratch.ts';

const newKey = () => randomBytes(32).toString('base64');

/** A few at a time: hundreds at once would spend their deadlines waiting for each other. */
async function inTurns(names, work) {
  const results = [];
  for (let from = 0; from < names.length; from += 5) {
    results.push(...(await Promise.all(names.slice(from, from + 5).map(work))));
  }
  return results;
}

// Each test takes the rotation one step further.
describe('a fleet', () => {
  const [OLD, NEW] = [newKey(), newKey()];
  const BOTH = { WAYPOST_MASTER_KEY: OLD, WAYPOST_NEW_MASTER_KEY: NEW };
  const STORED = Array.from({ length: 250 }, (_, index) => `stored-${index}`);
  const clients = new DisposableStack();
  let gateway, supervisor, rowHolder, upgraded, oldKeyId, newKeyId;

  beforeAll(async () => {
    gateway = await Gateway.start({ WAYPOST_MASTER_KEY: OLD });
    ({ supervisor } = gateway.stack);
    rowHolder = new pg.Client(gateway.stack.plan.databaseUrl);
    await rowHolder.connect();
  });
  afterAll(async () => {
    clients.dispose();
    await rowHolder?.end();
    await gateway?.stop();
  });

  const status = () => gateway.admin.data('GET', '/api/v1/vault/master-key');
  const audited = (type) => gateway.admin.data('GET', `/api/v1/audit/records?type=${type}`);

  /** Keeps a value under its own name, as `auth` would. */
  function vaultAt(port) {
    const tls = gateway.stack.plan.certificates.tlsOf('auth');
    const peers = clients.use(new Peers(tls, () => `127.0.0.1:${port}`));
    const vault = peers.client(VaultServiceDefinition);
    return {
      write: (name) => vault.storeValue({ reference: `vault://auth/${name}`, value: name }),
      read: async (name) => (await vault.readValue({ reference: `vault://auth/${name}` })).value,
    };
  }
  const firstReplica = () => vaultAt(gateway.stack.plan.ports['token-vault'].listen);

  async function addReplica(name, keys) {
    const { stack } = gateway;
    const [port, metrics] = [await stack.ports.claim(), await stack.ports.claim()];
    const ports = { WAYPOST_INTERNAL_GRPC_PORT: `${port}`, WAYPOST_METRICS_PORT: `${metrics}` };
    await supervisor.start(stack.service('token-vault', name, { ...keys, ...ports }));
    return vaultAt(port);
  }

  async function restartFirstReplica(keys) {
    await supervisor.stop('token-vault');
    await supervisor.start(gateway.stack.service('token-vault', 'token-vault', keys));
  }

  async function keyIdOf(name) {
    const query = 'select master_key_id from token_vault.secrets where name = $1';
    return (await gateway.sql(query, [name]))[0].master_key_id;
  }

  test('stays on the old key while a replica lacks the new one', async () => {
    const first = firstReplica();
    await inTurns([...STORED, 'altered'], first.write);
    const before = await status();
    expect(before).toMatchObject({ state: 'settled', rotation: null });
    oldKeyId = before.key_id;

    upgraded = await addReplica('upgraded', BOTH);
    await upgraded.write('while-waiting');

    expect(await first.read('while-waiting')).toBe('while-waiting');
    const { replicas, ...waiting } = await status();
    expect(waiting).toEqual({ state: 'waiting', key_id: oldKeyId, rotation: null });
    const offered = replicas.flatMap((replica) => replica.new_key_id ?? []);
    expect([replicas.length, offered.length]).toEqual([2, 1]);
    [newKeyId] = offered;
  });

  test('goes on without a replica that fell silent, which stops when it comes back', async () => {
    await gateway.sql(`update token_vault.secrets set wrapped_key = 'x' where name = 'altered'`);
    // A row in use keeps the rotation unfinished for the next tests.
    await rowHolder.query('begin');
    await rowHolder.query(`select from token_vault.secrets where name = 'stored-0' for update`);

    gateway.signal('token-vault', 'SIGSTOP');
    try {
      await expect
        .poll(async () => {
          await gateway.sql(`
            update token_vault.replicas set seen_at = now() - interval '1 minute'
            where new_key_id is null`);
          return keyIdOf('stored-1');
        })
        .toBe(newKeyId);
    } finally {
      gateway.signal('token-vault', 'SIGCONT');
    }

    await expect.poll(() => gateway.logs.join('\n')).toContain(`key ${newKeyId} is missing`);
    await restartFirstReplica(BOTH);
  });

  test('reads under both keys, writes under the new one, and shows what is left', async () => {
    await upgraded.write('while-rewrapping');

    expect(await keyIdOf('while-rewrapping')).toBe(newKeyId);
    expect(await keyIdOf('stored-0')).toBe(oldKeyId);
    expect(await inTurns(STORED, firstReplica().read)).toEqual(STORED);
    await expect.poll(status).toMatchObject({
      state: 'rewrapping',
      key_id: newKeyId,
      rotation: { old_key_id: oldKeyId, remaining: 1, unreadable: 1, finished_at: null },
    });
    await expect.poll(() => gateway.metric('token-vault', 'waypost_vault_secrets_to')).toBe(1);
    await expect
      .poll(() => gateway.logs.join('\n'))
      .toContain('vault://auth/altered does not decrypt');
  });

  test('refuses a replica without the old key while a secret needs it', async () => {
    await expect(addReplica('hasty', { WAYPOST_MASTER_KEY: NEW })).rejects.toThrow(
      `The master key ${oldKeyId} is missing. A rotation is under way`,
    );
  });

  test('finishes after every replica was killed, and audits each step once', async () => {
    gateway.signal('upgraded', 'SIGKILL');
    gateway.signal('token-vault', 'SIGKILL');
    await supervisor.stop('upgraded');
    await rowHolder.query('rollback');

    await expect.poll(() => audited('master_key.rotation_finished')).toHaveLength(1);

    const [{ total }] = await gateway.sql('select count(*)::int as total from token_vault.secrets');
    // One was written under the new key, and one was altered.
    const rotation = { remaining: 0, rewrapped: total - 2, unreadable: 1 };
    await expect.poll(status).toMatchObject({ state: 'settled', key_id: newKeyId, rotation });
    expect(await audited('master_key.rotation_started')).toMatchObject([
      { target_id: newKeyId, details: { old_key_id: oldKeyId } },
    ]);
  });

  test('then needs only the new key, and takes nothing under the old one', async () => {
    await restartFirstReplica({ WAYPOST_MASTER_KEY: NEW });

    expect(await inTurns(STORED, firstReplica().read)).toEqual(STORED);
    await expect(
      gateway.sql('update token_vault.secrets set master_key_id = $1', [oldKeyId]),
    ).rejects.toThrow('violates foreign key');
    for (const key of [OLD, NEW]) {
      expect(gateway.logs.join('\n')).not.toContain(key);
      expect(filesContaining(gateway.dataDir, key)).toEqual([]);
    }
  });

  test('refuses the old key, as the master key and as a new one', async () => {
    await expect(addReplica('stale', { WAYPOST_MASTER_KEY: OLD })).rejects.toThrow(
      `its fingerprint is ${oldKeyId}; the database needs ${newKeyId}`,
    );
    await expect(
      addReplica('backwards', { WAYPOST_MASTER_KEY: NEW, WAYPOST_NEW_MASTER_KEY: OLD }),
    ).rejects.toThrow('a former key cannot be used again');
  });
});

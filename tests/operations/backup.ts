// Restoring from copies of files. tests/deploy has the way with pg_dump, which needs other tools.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';

import { SERVICES } from '@waypost/runtime/identity';
import { Api, UpProcess } from '@waypost/testkit';
import { expect, test } from 'vitest';

import {
  expectRestored,
  fillGateway,
  listenAs,
  saveCheckpoint,
  verifyLog,
} from '../support/backup.ts';
import { registerConnected } from '../support/connected-agent.ts';
import { scratchDir } from '../support/scratch.ts';
import { gateway } from '../support/shared-gateway.ts';

const EVERYTHING = new Set(['message-router', ...SERVICES, 'nats', 'postgres']);
const whileStopped = (work) => gateway.without([...EVERYTHING], async () => work());
const copy = (from, to) => execFileSync('cp', ['-a', from, to]);

test('a copy of the data directory runs elsewhere, and so does an earlier database', async () => {
  const backup = path.join(scratchDir(), 'backup');
  const filled = await fillGateway(gateway);
  const [deserted, reused] = [
    await registerConnected(gateway, gateway),
    await registerConnected(gateway, gateway),
  ];
  await whileStopped(() => copy(gateway.dataDir, backup));

  // The backup knows nothing of this, but NATS does.
  const online = await listenAs(filled.away, gateway.url);
  for (const { id } of filled.waiting) {
    await expect.poll(() => filled.away.client.stateOf(id)).toBe('TASK_STATE_COMPLETED');
  }
  await online.close();
  await deserted.client.send('lost', { contextId: 'talk' });
  await expect.poll(() => gateway.callsTo(deserted.agent.id)).toHaveLength(1);
  const late = await gateway.createKey();
  const lateCheckpoint = await saveCheckpoint(gateway.admin);

  await whileStopped(() => {
    const cluster = path.join(gateway.dataDir, 'postgres/cluster');
    rmSync(cluster, { recursive: true });
    copy(path.join(backup, 'postgres/cluster'), cluster);
  });

  expect((await late.caller.say(filled.direct.agent.name)).status).toBe(401);
  expect(await verifyLog(gateway.admin, lateCheckpoint)).toMatchObject({ exitCode: 1 });
  // This message gets the id of the lost one, whose envelope is still in the other agent's lane.
  await reused.client.send('private', { contextId: 'talk' });
  await deserted.client.send('own', { contextId: 'talk' });
  for (const [agent, text] of [
    [deserted, 'own'],
    [reused, 'private'],
  ]) {
    const { arrived } = await listenAs(agent, gateway.url);
    await expect.poll(() => arrived).toEqual([text]);
  }
  await expectRestored(gateway.admin, filled);

  // A stopped `up` leaves no lock, but this one's launcher is the test, which runs on.
  rmSync(path.join(backup, 'run'), { recursive: true });
  await using up = await UpProcess.waypost(['up', '--port', '0', '--data-dir', backup]).ready();
  await expectRestored(await new Api(up.url).signIn('admin', gateway.adminPassword), filled);
});

// Creating and migrating a cluster is a fifth of what a gateway costs to start, so it is done once
// for each build. The tests of `waypost up` still begin with nothing.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';

import { Stack } from '@waypost/cli/up/stack';

const PARTS = ['postgres', 'secrets/database-owner'];

/** Puts a migrated database that no service has used into a data directory. */
export async function copyBlankDatabase(bundleDir: string, dataDir: string): Promise<void> {
  const build = Math.floor(statSync(path.join(bundleDir, 'waypost.js')).mtimeMs);
  const blank = path.join(bundleDir, '../node_modules/.cache/blank-database', String(build));
  if (!existsSync(blank)) await create(bundleDir, blank);

  mkdirSync(path.join(dataDir, 'secrets'), { mode: 0o700 });
  // Node's own copy would not keep the owner.
  for (const part of PARTS)
    execFileSync('cp', ['-Rp', path.join(blank, part), path.join(dataDir, part)]);
}

async function create(bundleDir: string, blank: string): Promise<void> {
  const [cache, build] = [path.dirname(blank), path.basename(blank)];
  mkdirSync(cache, { recursive: true });
  for (const name of readdirSync(cache).filter((name) => !name.startsWith(build))) {
    rmSync(path.join(cache, name), { recursive: true, force: true });
  }
  const dataDir = mkdtempSync(`${blank}-`);
  try {
    await migrateIn(dataDir, bundleDir);
    renameSync(dataDir, blank);
  } catch (error) {
    // Another process may have been quicker.
    if (!existsSync(blank)) throw error;
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
}

async function migrateIn(dataDir: string, bundleDir: string): Promise<void> {
  const { signal } = new AbortController();
  await using stack = new Stack({
    dataDir,
    bundleDir,
    signal,
    port: 0,
    env: {},
    writeLog: () => undefined,
  });
  await stack.prepare();
}

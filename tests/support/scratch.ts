import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

import { onTestFinished } from 'vitest';

/** A directory that lasts until the end of the test. */
export function scratchDir() {
  const directory = mkdtempSync(path.join(tmpdir(), 'waypost-test-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** The files under a directory in which a text occurs. */
export function filesContaining(directory, text) {
  const entries = unlessRemoved(() => readdirSync(directory, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (entry.isDirectory()) return filesContaining(file, text);
    return entry.isFile() && unlessRemoved(() => readFileSync(file))?.includes(text) ? [file] : [];
  });
}

/** A running server removes files and directories as it goes. */
function unlessRemoved(read) {
  try {
    return read();
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
}

// Signature vectors and schemas, which are kept outside this repository.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const FOLDER = process.env.TEST_VECTORS ?? '';

/** A folder that is named and lacks a file fails the test, so that a slip is not taken for a pass. */
export const HAS_VECTORS = FOLDER !== '';
if (!HAS_VECTORS) console.warn('TEST_VECTORS is not set, so the tests of vectors are skipped.');

export function filesIn(folder: string): string[] {
  return readdirSync(path.join(FOLDER, folder)).sort();
}

export function textOf(file: string): string {
  return readFileSync(path.join(FOLDER, file), 'utf8');
}

// Ties tests to the table of docs/limits.md. A case names its row, and gets its bound from there.
import { readFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';

import { expect, test } from 'vitest';

import { HEAP_FLAG, HEAP_MIB } from './memory-cap.ts';

const PAGE = new URL('../../docs/limits.md', import.meta.url);
const UNITS = { KiB: 1024, MiB: 1024 * 1024 };
const WINDOW_SECONDS = { 'a minute': 60, 'in five minutes': 300, 'an hour': 3600 };

/** Each way to test a limit, as the table spells it. */
export const WAYS = {
  reached: 'Reached',
  seeded: 'Seeded',
  lowered: 'Lowered',
  inProcess: 'In process',
};

export interface Row {
  what: string;
  /** NaN where the table leaves it to a grant or to the OpenAPI document. */
  bound: number;
  /** Of a rate. */
  windowSeconds: number | undefined;
  /** What is answered past the bound, if the table gives a status. */
  status: number | undefined;
  way: string;
}

export const ROWS: Row[] = /^\| Area .*\n.*\n((?:\|.*\n)+)/m
  .exec(readFileSync(PAGE, 'utf8'))[1]
  .trim()
  .split('\n')
  .map(readRow);

function readRow(line: string): Row {
  const [, , what, limit, , past, way] = line.split('|').map((cell) => cell.trim());
  const [, digits, unit] = /^([\d,]+) ?(.*)/.exec(limit) ?? [];
  const bound = Number(digits?.replaceAll(',', '')) * (UNITS[unit] ?? 1);
  const status = parseInt(past) || undefined;
  return { what, bound, windowSeconds: WINDOW_SECONDS[unit], status, way };
}

export function rowOf(what: string): Row {
  const row = ROWS.find((one) => one.what === what);
  if (!row) throw new Error(`docs/limits.md has no row "${what}"`);
  return row;
}

function testOfLimit(what: string, run: (row: Row) => unknown): void {
  test(`limit: ${what}`, () => run(rowOf(what)));
}

function testUnderCap(what: string, run: (row: Row) => unknown): void {
  testOfLimit(what, (row) => {
    expect(process.execArgv, 'Add this file to CAPPED in vitest.config.js').toContain(HEAP_FLAG);
    // V8's figure includes the young generation.
    expect(getHeapStatistics().heap_size_limit).toBeLessThan(2 * HEAP_MIB * UNITS.MiB);
    return run(row);
  });
}

/** tests/limits-table.test.ts finds each use of these in the source, and holds it against the table. */
export const limit = {
  reached: testOfLimit,
  seeded: testOfLimit,
  lowered: testOfLimit,
  inProcess: testUnderCap,
};

/**
 * `attempt` must succeed at the bound, and be refused at one more. It throws or returns a reply.
 * The refusal must name the bound, unless other `words` are given.
 */
export async function expectEdge(row: Row, attempt: (size: number) => unknown, words?: string) {
  expect((await refusalOf(attempt, row.bound))?.text, 'At the bound').toBeUndefined();

  const refusal = await refusalOf(attempt, row.bound + 1);
  expect(refusal?.text ?? 'Accepted', 'Past the bound').toMatch(
    words ?? new RegExp(`\\b${row.bound}\\b`),
  );
  if (row.status) expect(refusal.status).toBe(row.status);
}

/** A case that needs nothing else. */
export function edge(attempt: (size: number) => unknown, words?: string) {
  return (row: Row) => expectEdge(row, attempt, words);
}

async function refusalOf(attempt, size: number) {
  try {
    const reply = await attempt(size);
    const isRefusal = reply?.status >= 400 || reply?.body?.error;
    return isRefusal ? { status: reply.status, text: reply.text } : undefined;
  } catch (error) {
    return { status: error.status, text: error.message };
  }
}

/** For a row that holds only as far as a tenth of the heap. */
export function tenthOfHeap(row: Row): Row {
  return { ...row, bound: Math.floor(getHeapStatistics().heap_size_limit / 10) };
}

/** A JSON-RPC response of this size. Its one wide character doubles the memory of its text. */
export function wideResponse(size: number): Buffer {
  const bytes = Buffer.alloc(size, 'x');
  bytes.write('{"jsonrpc":"2.0","id":1,"result":"漢');
  bytes.write('"}', size - 2);
  return bytes;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_item, index) => make(index));
}

/** Different words, as many as asked. */
export function words(count: number): string[] {
  return times(count, (index) => `w${index}`);
}

export function letters(length: number): string {
  return 'x'.repeat(length);
}

/** `make` puts a filler into a document, whose JSON then has exactly this size. */
export function filled<Document>(size: number, make: (filler: string) => Document): Document {
  return make(letters(size - Buffer.byteLength(JSON.stringify(make('')))));
}

import { randomBytes } from 'node:crypto';

import { z } from 'zod';

import { WaypostError } from './errors.ts';
import { findMissingValue, scanJson } from './json-scan.ts';
import { lineAt } from './text.ts';

export const MAX_JSON_DEPTH = 64;
/** Parsing takes time and memory by the value, and holds up every other call meanwhile. */
const MAX_JSON_VALUES = 1_000_000;

export type JsonObject = Record<string, unknown>;

interface SourceJson {
  rawJSON(text: string): unknown;
  isRawJSON(value: unknown): value is { rawJSON: string };
}

/** For the SDK on Node 20. It keeps a spelling for a signature, but is written as a double. */
class SpelledNumber {
  readonly rawJSON: string;

  constructor(text: string) {
    this.rawJSON = text;
  }

  toJSON(): number {
    return Number(this.rawJSON);
  }
}

// Node 24 has JSON source text access; TypeScript's library does not describe it yet.
const sourceJson: SourceJson =
  'rawJSON' in JSON
    ? (JSON as unknown as SourceJson)
    : {
        rawJSON: (text) => new SpelledNumber(text),
        isRawJSON: (value) => value instanceof SpelledNumber,
      };

/** Past this many in one document, numbers are read as doubles: keeping each has a cost. */
const MAX_KEPT_NUMBERS = 100_000;
/** Stands in front of a number that is passed through `JSON.parse` as a string. Nobody can guess it. */
const NUMBER_MARK = randomBytes(9).toString('base64url');

export function isJsonObject(value: unknown): value is JsonObject {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject && !sourceJson.isRawJSON(value);
}

/** Empty for anything else. */
export function asObject(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

/** An object that is passed on as it is. */
export const jsonObject = z.custom<JsonObject>(isJsonObject, 'must be an object');

/** How a number was written, or would be. Undefined for any other value. */
export function spellingOf(value: unknown): string | undefined {
  if (sourceJson.isRawJSON(value)) return value.rawJSON;
  return typeof value === 'number' ? JSON.stringify(value) : undefined;
}

export function withSpelling(spelling: string): unknown {
  return sourceJson.rawJSON(spelling);
}

/** Turns a number whose spelling was kept into an ordinary one. Other values pass. */
export function plainNumber(value: unknown): unknown {
  return sourceJson.isRawJSON(value) ? Number(value.rawJSON) : value;
}

/**
 * Parses JSON from outside. Repeated member names are refused: parsers disagree on which one
 * counts, so the gateway could check one value while an agent acts on the other.
 *
 * With `keepNumbers`, a number that `JSON.stringify` would spell differently, such as a 64-bit id,
 * becomes an opaque value that is written again as it came.
 */
export function parseJson(text: string, what: string, { keepNumbers = false } = {}): unknown {
  const { depth, values, members, oddNumbers } = scanJson(text, MAX_JSON_VALUES);
  if (depth > MAX_JSON_DEPTH) {
    throw new WaypostError('BAD_REQUEST', `${what} nests deeper than ${MAX_JSON_DEPTH} levels`);
  }
  if (values > MAX_JSON_VALUES) {
    throw new WaypostError('BAD_REQUEST', `${what} has more than ${MAX_JSON_VALUES} values`);
  }

  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new WaypostError('BAD_REQUEST', `${what} is not valid JSON${position(text, error)}`);
  }

  if (countMembers(value) !== members) {
    throw new WaypostError('BAD_REQUEST', `${what} repeats a member name within one object`);
  }
  return keepNumbers && oddNumbers.length > 0 ? parseKeeping(oddNumbers, text) : value;
}

/** V8's own message quotes the input, which may hold a secret, so only the position is kept. */
function position(text: string, error: unknown): string {
  if (text.trim() === '') return ': it is empty';
  const message = String(error);
  if (message.endsWith('Unexpected end of JSON input')) return ': it ends too early';
  const stated = / \(line \d+ column \d+\)$/.exec(message)?.[0];
  if (stated) return stated;

  // It gives none for a word such as `True`, or for the end of a list after a comma.
  const index = findMissingValue(text);
  if (index === undefined) return '';
  const column = index - text.slice(0, index).lastIndexOf('\n');
  return ` (line ${lineAt(text, index)} column ${column})`;
}

function countMembers(value: unknown): number {
  if (!Array.isArray(value) && !isJsonObject(value)) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = Array.isArray(value) ? 0 : children.length;
  for (const child of children) count += countMembers(child);
  return count;
}

/** For a reply, which is its sender's to get right. Clients skip a byte-order mark, so this does. */
export function parseIfJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

/** For JSON that has been through `parseJson` before, such as a stored event. */
export function parseOwnJson(text: string): unknown {
  return parseKeeping(scanJson(text).oddNumbers, text);
}

/** A reviver would be simpler, and ten times slower: it is called for every value. */
function parseKeeping(bounds: number[], text: string): unknown {
  if (bounds.length === 0 || bounds.length > MAX_KEPT_NUMBERS * 2) return JSON.parse(text);

  const pieces = [0, ...bounds].map((start, index) => text.slice(start, bounds[index]));
  const marked = pieces.map((piece, index) =>
    index % 2 === 1 ? `"${NUMBER_MARK}${piece}"` : piece,
  );
  return unmark(JSON.parse(marked.join('')));
}

function unmark(value: unknown): unknown {
  if (typeof value === 'string') {
    return value.startsWith(NUMBER_MARK)
      ? sourceJson.rawJSON(value.slice(NUMBER_MARK.length))
      : value;
  }
  if (Array.isArray(value)) return value.map(unmark);
  if (isJsonObject(value)) for (const name of Object.keys(value)) value[name] = unmark(value[name]);
  return value;
}

/**
 * Some parsers ignore letter case, and would obey a `Model` or `NAME` that the gateway never
 * checked. So a member that the gateway acts on may have one spelling only.
 */
export function refuseLookalikes(object: JsonObject, names: readonly string[]): void {
  for (const member in object) {
    if (names.includes(member)) continue;
    const folded = member.toUpperCase().toLowerCase();
    if (!names.includes(folded)) continue;
    throw new WaypostError('BAD_REQUEST', `The member "${folded}" must be spelled in lower case`);
  }
}

/** Renames members at every level, except inside the members that `opaque` names. */
export function renameMembers(
  value: unknown,
  rename: (name: string) => string,
  opaque: ReadonlySet<string>,
): unknown {
  if (Array.isArray(value)) return value.map((item) => renameMembers(item, rename, opaque));
  if (!isJsonObject(value)) return value;

  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [
      rename(name),
      opaque.has(name) ? member : renameMembers(member, rename, opaque),
    ]),
  );
}

// The inside of JSON string literals, which may be unfinished or, from a model, malformed.
import { isEscaped } from '../json-scan.ts';

const SHORT_ESCAPES: Record<string, string | undefined> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const LONG_ESCAPE = /\\u[0-9a-fA-F]{4}/y;
const LONG_ESCAPE_LENGTH = 6;
const UNFINISHED_ESCAPE = /\\(u[0-9a-fA-F]{0,3})?$/;

/** The length of `raw` without an escape that is cut off at its end. */
export function finishedLength(raw: string): number {
  const unfinished = UNFINISHED_ESCAPE.exec(raw.slice(-LONG_ESCAPE_LENGTH))?.[0] ?? '';
  const start = raw.length - unfinished.length;
  return isEscaped(raw, start) ? raw.length : start;
}

/** How many characters at `index` spell one UTF-16 unit. A stray backslash stands for itself. */
export function spellingLength(raw: string, index: number): number {
  if (raw[index] !== '\\') return 1;
  if (SHORT_ESCAPES[raw.charAt(index + 1)]) return 2;
  LONG_ESCAPE.lastIndex = index;
  return LONG_ESCAPE.test(raw) ? LONG_ESCAPE_LENGTH : 1;
}

export function decodeEscapes(raw: string): string {
  if (!raw.includes('\\')) return raw;

  // `replace` would hold every escape of a long text in memory at once.
  const units = Buffer.allocUnsafe(raw.length * 2);
  let size = 0;
  for (let index = 0; index < raw.length;) {
    const length = spellingLength(raw, index);
    size = units.writeUInt16LE(unitAt(raw, index, length), size);
    index += length;
  }
  return units.toString('utf16le', 0, size);
}

function unitAt(raw: string, index: number, length: number): number {
  if (length === 1) return raw.charCodeAt(index);
  const escape = raw.slice(index + 1, index + length);
  return SHORT_ESCAPES[escape]?.charCodeAt(0) ?? Number.parseInt(escape.slice(1), 16);
}

export function encodeEscapes(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

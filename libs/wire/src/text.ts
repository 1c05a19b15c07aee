import { WaypostError } from './errors.ts';

const NUL_OR_SURROGATE = /[\0\ud800-\udfff]/;

const decoders = {
  'utf-8': new TextDecoder('utf-8', { fatal: true }),
  'utf-16le': new TextDecoder('utf-16le', { fatal: true }),
  'utf-16be': new TextDecoder('utf-16be', { fatal: true }),
};

/** Decodes UTF-8, or UTF-16 if a byte-order mark says so. Anything else would be a guess. */
export function decodeText(bytes: Uint8Array, what: string): string {
  try {
    return decoders[encodingOf(bytes)].decode(bytes);
  } catch {
    throw new WaypostError('BAD_REQUEST', `${what} is not valid UTF-8 (line ${faultyLine(bytes)})`);
  }
}

function faultyLine(bytes: Uint8Array): number {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return lineAt(text, text.indexOf('\uFFFD'));
}

export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = 0; at < index; at++) if (text[at] === '\n') line++;
  return line;
}

export function encodingOf(bytes: Uint8Array): keyof typeof decoders {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return 'utf-8';
}

/** Cuts text to a length, and replaces what Postgres cannot store: NUL and lone surrogates. */
export function storableText(text: string, maxLength: number): string {
  if (text.length <= maxLength && !NUL_OR_SURROGATE.test(text)) return text;
  return text.slice(0, maxLength).toWellFormed().replaceAll('\0', '\uFFFD');
}

/** For a value of JSON. `String` would throw for some, such as `{"toString": 0}`. */
export function textOrNone(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z0-9])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[a-z0-9])_([a-z])/g, (_match, letter: string) => letter.toUpperCase());
}

// One pass over JSON text, for what JSON.parse does not tell.

const NUMBER = /-?\d[\d.eE+-]*/y;
const SPACE = /[ \t\r\n]*/y;
const VALUE_START = /["{[\d-]|true|false|null/y;

export interface Scan {
  depth: number;
  /** About how many values the text has, at any depth. */
  values: number;
  /** How many member names the text has, repeats included. */
  members: number;
  /** Where each number starts and ends that `JSON.stringify` would spell differently. */
  oddNumbers: number[];
}

/** Stops early once it has counted more than `maxValues`. */
export function scanJson(text: string, maxValues = Infinity): Scan {
  const scan: Scan = { depth: 0, values: 1, members: 0, oddNumbers: [] };
  let level = 0;
  for (let index = 0; index < text.length && scan.values <= maxValues; index++) {
    const character = text.charAt(index);
    if (character === ',' || character === '{' || character === '[') scan.values++;
    if (character === '"') index = endOfString(text, index);
    else if (character === ':') scan.members++;
    else if (character === '{' || character === '[') scan.depth = Math.max(scan.depth, ++level);
    else if (character === '}' || character === ']') level--;
    else if (character === '-' || (character >= '0' && character <= '9'))
      index = scanNumber(text, index, scan);
  }
  return scan;
}

/** The first place at which a value must begin, and something else does. */
export function findMissingValue(text: string): number | undefined {
  // The text's start is as the place after a colon.
  for (let index = -1; index < text.length; index++) {
    const character = text[index] ?? ':';
    if (character === '"') index = endOfString(text, index);
    if (!':,['.includes(character)) continue;

    SPACE.lastIndex = index + 1;
    SPACE.test(text);
    const start = (VALUE_START.lastIndex = SPACE.lastIndex);
    const endsEmptyList = character === '[' && text[start] === ']';
    if (!endsEmptyList && !VALUE_START.test(text)) return start;
  }
  return undefined;
}

/** Returns the index of the number's last character. */
function scanNumber(text: string, start: number, { oddNumbers }: Scan): number {
  NUMBER.lastIndex = start;
  if (!NUMBER.test(text)) return start;
  const end = NUMBER.lastIndex;
  const spelling = text.slice(start, end);
  if (String(Number(spelling)) !== spelling) oddNumbers.push(start, end);
  return end - 1;
}

function endOfString(text: string, start: number): number {
  const quote = closingQuote(text, start + 1);
  return quote === -1 ? text.length : quote;
}

/** The first quote from `start` on that is not escaped, or -1. */
export function closingQuote(text: string, start: number): number {
  let quote = text.indexOf('"', start);
  while (quote !== -1 && isEscaped(text, quote)) quote = text.indexOf('"', quote + 1);
  return quote;
}

export function isEscaped(text: string, index: number): boolean {
  let backslashes = 0;
  while (text[index - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

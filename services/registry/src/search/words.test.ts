import { assertForAll, mangled } from '@waypost/wire/arbitraries';
import { expect, test } from 'vitest';

import { webSearchOf, wordsOf } from './words.ts';

const WORD = String.raw`[\p{L}\p{M}\p{N}]+`;
const TERMS = new RegExp(`^(?: |-?(?:${WORD}|"${WORD}(?: ${WORD})+")(?= |$))*$`, 'u');

test('a mangled search has only words, phrases and exclusions, and loses no word', () => {
  const search = 'Tide -"high water" my-agent';

  expect(webSearchOf(search)).toBe('tide -"high water" "my agent"');
  assertForAll(mangled(search), (text) => {
    expect(webSearchOf(text)).toMatch(TERMS);
    expect(wordsOf(webSearchOf(text))).toBe(wordsOf(text));
  });
});

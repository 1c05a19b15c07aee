import { assertRefusesCleanly, mangled } from '@waypost/wire/arbitraries';
import { expect, test } from 'vitest';

import { parseDocument } from './documents.ts';

test('a name may be used again in another object', () => {
  expect(parseDocument('{"a": {"b": "Zoë"}, "b": 1}\n', 'file')).toEqual({ a: { b: 'Zoë' }, b: 1 });
});

test.each([
  [' \n', 'file must not be empty'],
  ['[]', 'file must be a JSON object'],
  ['{\n"a": 1,\n}', 'file is not valid JSON in line 3: property name expected'],
  ['{\n"a": yes}', 'file is not valid JSON in line 2: invalid symbol'],
  ['{"a": 1} // one', 'file is not valid JSON in line 1: invalid comment token'],
  ['{"deny": [],\n"deny": []}', 'file repeats "deny" in line 2'],
])('%j is refused with its cause', (text, message) => {
  expect(() => parseDocument(text, 'file')).toThrow(message);
});

test('a mangled document is refused by its field, or is read as JSON.parse reads it', () => {
  assertRefusesCleanly(
    mangled('{"a": [1.5, true, {"b": "c\\n"}],\n"d": null}'),
    (text) => expect(parseDocument(text, 'file')).toEqual(JSON.parse(text)),
    ({ message }) => message.startsWith('file '),
  );
});

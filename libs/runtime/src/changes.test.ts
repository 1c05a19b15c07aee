import { Change } from '@waypost/proto/common/v1/common';
import { expect, test } from 'vitest';

import { deletedIds } from './changes.ts';

function announced(publisher: string, change: Partial<Change>) {
  return { publisher, payload: Change.encode(Change.fromPartial(change)).finish() };
}

test('a deletion counts only if it is of that kind, and its owner announced it', () => {
  const messages = [
    announced('auth', { kind: 'user', id: '1', deleted: true }),
    announced('registry', { kind: 'user', id: '2', deleted: true }),
    announced('auth', { kind: 'group', id: '3', deleted: true }),
    announced('auth', { kind: 'user', id: '4', deleted: false }),
  ];

  expect(deletedIds('user', 'auth', messages)).toEqual(['1']);
});

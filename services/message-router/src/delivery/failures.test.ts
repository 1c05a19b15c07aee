import { AgentError } from '@waypost/wire/a2a/errors';
import { expect, test } from 'vitest';

import { withoutSecrets } from './failures.ts';

test("a secret that JSON escapes is found in the data of an agent's error", () => {
  const secret = 'a"b\\c/d';
  const error = new AgentError({ message: 'No', rpcCode: -32603, data: { given: secret } });

  expect(withoutSecrets(error, [secret])).toMatchObject({ message: 'No', data: undefined });
  expect(withoutSecrets(error, ['another'])).toBe(error);
});

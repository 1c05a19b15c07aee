import { expect, test } from 'vitest';

import { publicUrl } from './common.ts';

test.each([
  ['', true],
  ['/gateway/api', true],
  ['/consoles', true],
  ['/api', false],
  ['/console/', false],
  ['/oauth/gateway', false],
])('the path "%s" can be that of the public URL: %s', (path, isValid) => {
  expect(publicUrl.safeParse(`https://example.com${path}`).success).toBe(isValid);
});

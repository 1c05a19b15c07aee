import { randomBytes, scryptSync } from 'node:crypto';

import { gateway } from '../support/shared-gateway.ts';

/** A member whose password costs next to nothing to check, since a hash records its own cost. */
export async function createQuickUser() {
  const account = { username: gateway.uniqueName('member'), password: crypto.randomUUID() };
  const salt = randomBytes(16);
  const hash = scryptSync(account.password, salt, 32, { N: 2 ** 4, r: 8, p: 1 });
  const stored = `$scrypt$ln=4,r=8,p=1$${salt.toString('base64url')}$${hash.toString('base64url')}`;

  const { id } = await gateway.admin.data('POST', '/api/v1/users', { ...account, role: 'member' });
  await gateway.sql('update auth.users set password_hash = $2 where id = $1', [id, stored]);
  return {
    id,
    ...account,
    api: await gateway.anonymous.signIn(account.username, account.password),
  };
}

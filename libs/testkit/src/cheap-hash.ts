import { randomBytes, scryptSync } from 'node:crypto';

/** A stored hash names its own cost. The product's is a third of a second for each sign-in. */
export function cheapHashOf(password: string): string {
  const salt = randomBytes(16);
  const hash = scryptSync(password, salt, 32, { N: 2 ** 8, r: 8, p: 1 });
  return `$scrypt$ln=8,r=8,p=1$${salt.toString('base64url')}$${hash.toString('base64url')}`;
}

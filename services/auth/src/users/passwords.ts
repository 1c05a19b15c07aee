import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

import { WaypostError } from '@waypost/wire/errors';
import pLimit from 'p-limit';

/** One of OWASP's equivalent scrypt settings; it takes 32 MiB. Each hash records its own. */
const COST = { logN: 15, r: 8, p: 3 };
const SALT_BYTES = 16;
const HASH_BYTES = 32;

/** Hashing is slow on purpose, so a flood of sign-ins is refused rather than queued. */
const MAX_PENDING = 24;

/** Node has four threads for such work, and opening a connection to Postgres needs one of them. */
const inTurn = pLimit(3);

const STORED_FORM = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([\w-]+)\$([\w-]+)$/;

/** Checked in place of a missing user's hash, so that both take the same time. */
const DECOY = format(randomBytes(SALT_BYTES), randomBytes(HASH_BYTES));

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  return format(salt, await derive(password, salt, COST));
}

export async function verifyPassword(password: string, stored = DECOY): Promise<boolean> {
  const [, logN, r, p, salt, hash] = STORED_FORM.exec(stored) ?? [];
  if (!salt || !hash) throw new Error('A stored password hash is malformed');

  const cost = { logN: Number(logN), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64url'), cost);
  return timingSafeEqual(derived, Buffer.from(hash, 'base64url'));
}

function format(salt: Buffer, hash: Buffer): string {
  const cost = `ln=${COST.logN},r=${COST.r},p=${COST.p}`;
  return `$scrypt$${cost}$${salt.toString('base64url')}$${hash.toString('base64url')}`;
}

function derive(password: string, salt: Buffer, { logN, r, p }: typeof COST): Promise<Buffer> {
  if (inTurn.activeCount + inTurn.pendingCount >= MAX_PENDING) {
    throw new WaypostError('UNAVAILABLE', 'Too many sign-ins at once', { retryAfterSeconds: 1 });
  }

  const N = 2 ** logN;
  // Keyboards differ in how they compose an accented letter.
  const text = password.normalize('NFKC');
  const run = () =>
    new Promise<Buffer>((resolve, reject) => {
      scrypt(text, salt, HASH_BYTES, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  return inTurn(run);
}

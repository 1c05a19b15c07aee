// Schemas for the kinds of value that a setting can have.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';

import { isEd25519 } from '@waypost/wire/audit/keys';
import { httpUrl } from '@waypost/wire/fields';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';

import { keepOutOfLogs } from '../redaction.ts';

export function integer(min: number, max: number) {
  return z
    .string()
    .regex(/^\d+$/, 'must be a whole number')
    .transform(Number)
    .pipe(z.number().min(min).max(max));
}

export const text = z.string();

export const port = integer(0, 65535);

export const flag = z.stringbool({ error: 'must be true or false' });

export const hostAndPort = z
  .string()
  .regex(/^(\[[\da-f:]+\]|[\w.-]+):\d{1,5}$/i, { error: 'must be <host>:<port>', abort: true })
  .refine((text) => {
    const number = Number(text.slice(text.lastIndexOf(':') + 1));
    return number >= 1 && number <= 65535;
  }, 'must have a port from 1 to 65535');

/** An address that paths are appended to, so it is kept without its trailing slash. */
export const baseUrl = httpUrl
  .refine((text) => !/[?#]/.test(text), 'must have no query or fragment')
  .transform((text) => new URL(text).href.replace(/\/+$/, ''));

/** Splits on commas and white space. */
export const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

/** Web origins, returned as a browser sends them. */
export const origins = list
  .refine((items) => items.every(isOrigin), 'must be a list of origins such as https://example.com')
  .transform((items) => items.map((item) => new URL(item).origin));

function isOrigin(item: string): boolean {
  const url = httpUrl.safeParse(item).success ? new URL(item) : undefined;
  return url?.href === `${url?.origin}/`;
}

/** IP addresses and CIDR ranges, returned as ranges. */
export const ipRanges = list
  .refine((items) => items.every(isAddressOrRange), 'must be a list of IP addresses or CIDR ranges')
  .transform((items) => items.map(asRange));

/** ipaddr.js alone would read 10/8 as 0.0.0.10/8, and 010.0.0.1 as 8.0.0.1. */
function isAddressOrRange(item: string): boolean {
  const [address = ''] = item.split('/');
  return isIP(address) !== 0 && (ipaddr.isValid(item) || ipaddr.isValidCIDR(item));
}

function asRange(item: string): string {
  if (item.includes('/')) return item;
  return `${item}/${ipaddr.parse(item).kind() === 'ipv4' ? 32 : 128}`;
}

/** Marks a value as one that must never be logged. */
export function secret(schema: z.ZodType<string, string>) {
  return schema.transform(keepOutOfLogs);
}

export const databaseUrl = z
  .string()
  .refine(
    (text) => /^postgres(ql)?:$/.test(URL.parse(text)?.protocol ?? ''),
    'must be a URL such as postgres://user:password@host:5432/database',
  );

export const natsUrls = list.refine(
  (urls) => urls.length > 0 && urls.every(isNatsUrl),
  'must be one or more URLs such as tls://host:4222',
);

function isNatsUrl(url: string): boolean {
  return /^(tls|nats):\/\/[^/@]+\/?$/.test(url) && URL.canParse(url);
}

export const certificates = z
  .string()
  .refine((pem) => parses(() => new X509Certificate(pem)), 'must be a PEM certificate');

export const privateKey = z
  .string()
  .refine((pem) => parses(() => createPrivateKey(pem)), 'must be an unencrypted PEM private key');

export const ed25519PrivateKey = privateKey.pipe(
  text.refine((pem) => isEd25519(createPrivateKey(pem)), 'must be an Ed25519 key'),
);

function parses(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch {
    return false;
  }
}

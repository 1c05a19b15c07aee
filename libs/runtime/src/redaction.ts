import { API_KEY_PREFIX } from '@waypost/wire/credentials';

export const REDACTED = '[redacted]';

const SECRET_SHAPES = [
  new RegExp(`${API_KEY_PREFIX}[A-Za-z0-9]{16,}`, 'g'),
  /\bwhsec_[A-Za-z0-9+/=]{16,}/g,
  /\beyJ[\w-]+\.[\w-]+\.[\w-]+/g,
  /(?<=\b(?:bearer|basic|apikey) )[\w.~+/=-]{16,}/gi,
  // The password of a URL.
  /(?<=:\/\/[^\s:/@"]{0,128}:)[^\s/@"\\]+(?=@)/g,
];

/** Most texts have none, and one look tells so. */
const ANY_SHAPE = new RegExp(SECRET_SHAPES.map(({ source }) => source).join('|'), 'i');

const knownSecrets = new Set<string>();

/** Remembers a value, so that `redact` removes it wherever it turns up. */
export function keepOutOfLogs(secret: string): string {
  knownSecrets.add(secret);
  return secret;
}

/** The last line of defence: code should not hand a secret to a log in the first place. */
export function redact(text: string): string {
  let result = text;
  for (const secret of knownSecrets) result = result.replaceAll(secret, REDACTED);
  if (!ANY_SHAPE.test(result)) return result;
  for (const shape of SECRET_SHAPES) result = result.replace(shape, REDACTED);
  return result;
}

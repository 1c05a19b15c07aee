// A valid call, and the same with one value spoilt.
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

import { pathsIn, withValueAt } from '@waypost/wire/arbitraries';
import fc from 'fast-check';
import { expect } from 'vitest';

import { gateway } from '../../support/shared-gateway.ts';
import { liftRates } from '../rate-windows.ts';
import { despiteStalls } from '../stalls.ts';
import { BODIES, textsFor, valuesFor } from './values.ts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const VALUES_PER_PLACE = Number(process.env.FUZZ_VALUES ?? 1);

/** Any route reads these. */
const COMMON_HEADERS = [
  ...['authorization', 'x-api-key', 'cookie', 'content-type', 'content-encoding', 'accept'],
  ...['accept-encoding', 'origin', 'user-agent', 'traceparent', 'x-forwarded-for'],
];

export interface Call {
  /** The method and the path, with `{name}` for each of `params`. */
  route: string;
  /** Headers that are not spoilt with each of its places, such as the credential. */
  as?: { headers: Record<string, string> };
  params?: object;
  query?: object;
  headers?: object;
  body?: unknown;
  /** In place of `body`. */
  bytes?: string | Buffer;
  form?: object;
  /** What the upstream answers. */
  reply?: unknown;
  /** Runs on the spoilt call, to sign it or to hand its `reply` to a mock. */
  finish?: (call: Call) => Call;
  /** Sends it in another way than over HTTP. */
  transport?: (call: Call) => Promise<{ status: number; text: string }>;
  /** A spoilt copy may spend it, or time may, so it need not succeed. */
  isSpentEasily?: boolean;
  /** Calls that read what this one has stored. */
  readBack?: Call[];
}

type Place = string[];

export function placesIn(call: Call): Place[] {
  const named = ['params', 'query', 'headers', 'form'].flatMap((part) =>
    Object.keys(call[part] ?? {}).map((name) => [part, name]),
  );
  const nested = ['body', 'reply']
    .filter((part) => call[part] !== undefined)
    .flatMap((part) => pathsIn(call[part]).map((path) => [part, ...path]));
  return [...named, ...nested];
}

export function valueAt(call: Call, place: Place): unknown {
  return place.reduce((value, step) => value?.[step], call);
}

export function withValue(call: Call, place: Place, value: unknown): Call {
  return withValueAt({ query: {}, headers: {}, ...call }, place, value);
}

/**
 * Sends spoilt copies of a call, and then the call itself. `example` is asked for each, since many
 * calls work only once. One must succeed, or the rest would show only that all calls are refused.
 */
export async function expectNoServerError(example: () => Call, otherPlaces: Place[] = []) {
  const faults = [];
  let hasSucceeded = false;
  let reply;

  for (const [place, value] of [...spoilings(example(), otherPlaces), []]) {
    const call = place ? withValue(example(), place, value) : example();
    reply = await send(call);
    hasSucceeded ||= isSuccess(reply, call);
    const reads = reply.status < 400 ? await Promise.all((call.readBack ?? []).map(send)) : [];
    if ([reply, ...reads].some((one) => isServerError(one, call))) {
      faults.push(`${place?.join('.')} = ${JSON.stringify(value)?.slice(0, 80)}`);
    }
  }

  expect(faults, `With FUZZ_SEED=${SEED}: ${faults.join('; ')}`).toEqual([]);
  if (example().isSpentEasily) return;
  expect(hasSucceeded, reply.text.slice(-300)).toBe(true);
}

/** JSON-RPC and streams report an error under the status 200. An upstream's own is passed on. */
function isSuccess({ status, text }, { reply }: Call): boolean {
  return status < 400 && (reply?.error !== undefined || !/"error":\{|"isError":true/.test(text));
}

function isServerError({ status, text }, call: Call): boolean {
  // An upstream's failure may be passed on under the same code, but never in the same words.
  const marks = call.reply === undefined ? /internal.error|server_error/i : /Internal error/;
  return status === 500 || marks.test(text);
}

function spoilings(call: Call, otherPlaces: Place[]): [Place, unknown][] {
  const places = new Map([...placesIn(call), ...otherPlaces].map((place) => [place.join(), place]));
  const choices = [...places.values()].map((place) => {
    const isJson = place[0] === 'body' || place[0] === 'reply';
    const values = (isJson ? valuesFor : textsFor)(valueAt(call, place));
    const repeated = place[0] === 'query' || place[0] === 'form' ? [['1', '2']] : [];
    return [...values, ...repeated].map((value) => [place, value]);
  });
  const headers = COMMON_HEADERS.flatMap((name) =>
    textsFor(call.as?.headers[name]).map((value) => [['headers', name], value]),
  );
  const bodies = call.route.startsWith('GET') ? [] : BODIES.map((body) => [['bytes'], body]);

  // Ids and the numbers in names depend on what has run before.
  const route = call.route.replace(/\d/g, '');
  const seed = [...route].reduce((sum, letter) => sum + letter.charCodeAt(0), SEED);
  return [...choices, headers, bodies].flatMap((all, index) => {
    const count = Math.min(VALUES_PER_PLACE, all.length);
    const some = fc.shuffledSubarray(all, { minLength: count, maxLength: count });
    return fc.sample(some, { seed: seed + index, numRuns: 1, unbiased: true })[0];
  });
}

/** No rate limit, and no stall, may turn a call away before it is read. */
export async function send(call: Call): Promise<{ status: number; text: string }> {
  const attempt = () => (call.transport ?? overHttp)(call.finish?.(call) ?? call);
  const sendOnce = () => despiteStalls(attempt, ({ status }) => status === 503 || status === 504);
  const reply = await sendOnce();
  if (reply.status !== 429) return reply;
  await liftRates();
  return sendOnce();
}

/** Not with `fetch`, which would mend a path and refuse a header. */
async function overHttp(call: Call) {
  const { route, as, params, query, headers, body, form, bytes } = call;
  const [method, template] = route.split(' ');
  const path = template.replace(/\{(\w+)\}/g, (_whole, name) => inUrl(params[name] ?? ''));
  const content = Buffer.from(bytes ?? (form ? asForm(form) : (JSON.stringify(body) ?? '')));
  const type = form ? 'application/x-www-form-urlencoded' : 'application/json';
  const fields = Object.entries({ 'content-type': type, ...as?.headers, ...headers })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, inHeader(value)]);

  const sent = request(gateway.url, {
    method,
    path: [path, asForm(query ?? {})].filter(Boolean).join('?'),
    headers: { ...Object.fromEntries(fields), 'content-length': content.length },
  });
  const [response] = await once(sent.end(content), 'response');
  if (method === 'GET' && response.headers['content-type']?.startsWith('text/event-stream')) {
    response.destroy();
    return { status: response.statusCode, text: '' };
  }
  return { status: response.statusCode, text: await text(response) };
}

function asForm(fields: object): string {
  const pairs = Object.entries(fields).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => `${name}=${inUrl(value)}`),
  );
  return pairs.join('&');
}

/** A `%` stays bare, and half of a surrogate pair becomes bytes that are not UTF-8. */
function inUrl(value: unknown): string {
  const encoded = encodeURIComponent(String(value).toWellFormed());
  return encoded.replaceAll('%25', '%').replaceAll('%EF%BF%BD', '%ED%A0%80');
}

/** Node's client sends any byte but a control character. */
function inHeader(value: unknown): string {
  const bytes = Buffer.from(String(value)).toString('latin1');
  return bytes.replace(/[\0\r\n]/g, '\t');
}

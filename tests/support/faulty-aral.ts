// An ARAL endpoint with one fault: a proxy in front of a sound one.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { buffer } from 'node:stream/consumers';

import { onTestFinished } from 'vitest';

import { postBytes } from './aral.ts';

/**
 * `fault(request, pass)` returns the reply. `pass` forwards the request, with any members of it
 * replaced. Either may have `json` instead of `bytes`.
 */
export async function startFaultyAral(sound, tlsEnv, fault) {
  const tls = {
    cert: readFileSync(tlsEnv.WAYPOST_PUBLIC_TLS_CERT_FILE),
    key: readFileSync(tlsEnv.WAYPOST_PUBLIC_TLS_KEY_FILE),
  };
  const server = createServer(tls, async (incoming, response) => {
    const { method, url, headers } = incoming;
    // A command that is interrupted may leave half of a request.
    const bytes = await buffer(incoming).catch(() => undefined);
    if (!bytes) return;
    const request = withJson({ method, url, headers, bytes });
    const pass = async (changes = {}) => {
      const options = { method, headers: unframed(changes.headers ?? headers) };
      const body = changes.json ? JSON.stringify(changes.json) : request.bytes;
      return withJson(await postBytes(sound + url, body, options));
    };
    const reply = await fault(request, pass);
    response.writeHead(reply.status, unframed(reply.headers));
    response.end(reply.json ? JSON.stringify(reply.json) : reply.bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `https://127.0.0.1:${server.address().port}/aral`;
}

function withJson(message) {
  try {
    return { ...message, json: JSON.parse(message.bytes) };
  } catch {
    return message;
  }
}

function unframed({ 'content-length': _length, 'transfer-encoding': _encoding, ...rest } = {}) {
  return rest;
}

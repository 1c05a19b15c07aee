import { TLSSocket } from 'node:tls';

import type { WaypostError } from '@waypost/wire/errors';
import { asObject } from '@waypost/wire/json';
import type { FastifyRequest, HTTPMethods } from 'fastify';

import type { App } from '../../http/app.ts';
import { errorHeaders } from '../../http/headers.ts';
import { HttpResponder } from '../../http/responder.ts';
import { takeOver } from '../../http/take-over.ts';
import type { RouterSettings } from '../../settings.ts';
import { fail, type Incoming, type Outgoing } from './exchange.ts';

export interface HttpIncoming extends Incoming {
  responder: HttpResponder;
  params: Record<string, string>;
  query: Record<string, unknown>;
}

export interface Encoded {
  headers: Record<string, string>;
  body: Buffer | string;
}

interface Protocol {
  settings: RouterSettings;
  describe: (error: WaypostError) => object;
  /** For an answer that is not to be plain JSON. */
  encode?: (incoming: Incoming, text: string) => Promise<Encoded>;
}

/** Returns nothing if it has answered by itself. */
type Serve = (incoming: HttpIncoming) => Promise<Outgoing | undefined>;

export function clientKeyOf({ raw: { socket } }: FastifyRequest) {
  return socket instanceof TLSSocket ? socket.getPeerX509Certificate()?.publicKey : undefined;
}

export function routesOf(
  app: App,
  protocol: Protocol,
): (method: HTTPMethods, url: string, serve: Serve) => void {
  return (method, url, serve) => {
    takeOver<HttpIncoming['params']>(app, { method, url }, (request, reply) => {
      const responder = new HttpResponder(reply, protocol.settings);
      const { origin, headers, signal } = responder;
      const inUrl = { params: request.params, query: asObject(request.query) };
      const clientKey = clientKeyOf(request);
      return answer({ origin, headers, signal, clientKey, responder, ...inUrl }, serve, protocol);
    });
  };
}

async function answer(
  incoming: HttpIncoming,
  serve: Serve,
  { describe, encode }: Protocol,
): Promise<void> {
  const { responder } = incoming;
  const outgoing = await Promise.try(serve, incoming).catch((error: unknown) =>
    fail(error, describe),
  );
  if (responder.hasBegun || !outgoing) return responder.end();

  const plain = { headers: {}, body: outgoing.text };
  const { headers, body } = (await encode?.(incoming, outgoing.text).catch(() => plain)) ?? plain;
  const common = {
    'content-type': 'application/json',
    'cache-control': 'no-store',
    ...errorHeaders(outgoing),
  };
  responder.answer(outgoing.status, { ...common, ...headers }, body);
}

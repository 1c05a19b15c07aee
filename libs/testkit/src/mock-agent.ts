import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';

import { type LoopbackServer, serveOnLoopback } from './server.ts';

export interface ReceivedCall {
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface MockAgent extends LoopbackServer {
  calls: ReceivedCall[];
  cardRequests: IncomingHttpHeaders[];
}

interface MockOptions {
  /** Replaces the default answer, a message that says "ok". */
  answer?: (response: ServerResponse, call: ReceivedCall) => unknown;
  /** Replaces members of the card. */
  card?: (url: string) => object;
  host?: string;
  port?: number;
}

/** An agent that writes exactly the bytes that a test needs, and keeps what it was sent. */
export async function startMockAgent(options: MockOptions = {}): Promise<MockAgent> {
  const { answer = answerOk, card } = options;
  const calls: ReceivedCall[] = [];
  const cardRequests: IncomingHttpHeaders[] = [];

  const server = await serveOnLoopback((request, response) => {
    const { method, url = '', headers } = request;
    if (method === 'POST') {
      void text(request).then(
        (body) => {
          calls.push({ url, headers, body });
          response.setHeader('content-type', 'application/json');
          return answer(response, { url, headers, body });
        },
        // A request that breaks off is no call.
        () => undefined,
      );
    } else if (url === '/.well-known/agent-card.json') {
      cardRequests.push(headers);
      response.end(JSON.stringify({ ...defaultCard(server.url), ...card?.(server.url) }));
    } else {
      response.writeHead(404).end();
    }
  }, options);
  return { ...server, calls, cardRequests };
}

function defaultCard(url: string): object {
  return {
    name: 'Mock agent',
    description: 'Says what it is told to.',
    version: '1.0.0',
    supportedInterfaces: [
      { url: `${url}/rpc`, protocolBinding: 'JSONRPC', protocolVersion: '1.0' },
    ],
    capabilities: { streaming: true },
    skills: [],
  };
}

function answerOk(response: ServerResponse, { body }: ReceivedCall): void {
  const { id } = JSON.parse(body) as { id: unknown };
  const message = { messageId: 'reply', role: 'ROLE_AGENT', parts: [{ text: 'ok' }] };
  response.end(JSON.stringify({ jsonrpc: '2.0', id, result: { message } }));
}

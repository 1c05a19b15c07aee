import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

import { answerAsLlm, type Random, startMockAgent, startMockUpstream } from '@waypost/testkit';

import { type Arrival, now } from '../evidence.ts';
import type { Provider } from './provider.ts';

/** Long enough that every fault meets calls in progress. */
const MAX_WORK_MS = 300;
export const LLM_KEY = 'stored key of the LLM';

interface RpcRequest {
  id: unknown;
  method: string;
  params?: { id?: string; message?: { contextId?: string } };
}

/** How a call names itself in its content. */
export function markOf(callId: string): string {
  return `call-${callId}`;
}

/** What the gateway calls. They keep their own record of every call that reaches them. */
export class Upstreams implements AsyncDisposable {
  readonly arrivals: Arrival[] = [];
  urls!: Record<'llm' | 'mcp' | 'guardedMcp' | 'agent', string>;
  readonly #random: Random;
  readonly #servers = new AsyncDisposableStack();

  static async start(provider: Provider, random: Random): Promise<Upstreams> {
    const self = new Upstreams(random);
    const llm = await startMockUpstream(async (response, request) => {
      await self.#takeRequest(response, request.text);
      if (request.headers.authorization === `Bearer ${LLM_KEY}`) answerAsLlm(response, request);
      else response.writeHead(401).end();
    });
    const mcp = await startMockUpstream(async (response, { url, text, headers }) => {
      const isAllowed = url !== '/guarded' || provider.userOf(headers.authorization);
      await self.#takeRequest(response, text);
      if (isAllowed) answerRpc(response, text, () => ({ content: [{ type: 'text', text }] }));
      else response.writeHead(401).end();
    });
    const agent = await startMockAgent({
      card: () => ({ capabilities: { streaming: false } }),
      async answer(response, { body }) {
        await self.#takeRequest(response, body);
        answerRpc(response, body, (request) => self.#answerAsAgent(request));
      },
    });

    for (const server of [llm, mcp, agent]) self.#servers.use(server);
    self.urls = { llm: llm.url, mcp: mcp.url, guardedMcp: `${mcp.url}/guarded`, agent: agent.url };
    return self;
  }

  private constructor(random: Random) {
    this.#random = random;
  }

  /** Notes the call that this content is from, and works on it for a while. */
  async take(content: string): Promise<void> {
    const callId = /call-([0-9a-f]{32})/.exec(content)?.[1];
    // The gateway's own requests, as when it follows a task, are no calls.
    if (!callId) return;
    this.arrivals.push({ callId, at: now() });
    await sleep(this.#random.between(0, MAX_WORK_MS));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#servers.disposeAsync();
  }

  #takeRequest(response: ServerResponse, content: string): Promise<void> {
    // Closing an idle connection could cross a request, and fail it through no fault of the gateway.
    response.shouldKeepAlive = false;
    return this.take(content);
  }

  /** Half of the tasks are still being worked on, so the gateway must follow them to their end. */
  #answerAsAgent({ method, params }: RpcRequest): object {
    if (method === 'GetTask') {
      return { id: params?.id, status: { state: 'TASK_STATE_COMPLETED' } };
    }
    const state = this.#random.pick(['TASK_STATE_WORKING', 'TASK_STATE_COMPLETED']);
    const contextId = params?.message?.contextId ?? randomUUID();
    return { task: { id: randomUUID(), contextId, status: { state } } };
  }
}

function answerRpc(
  response: ServerResponse,
  body: string,
  resultOf: (request: RpcRequest) => object,
): void {
  const request = JSON.parse(body || '{}') as RpcRequest;
  response.end(JSON.stringify({ jsonrpc: '2.0', id: request.id, result: resultOf(request) }));
}

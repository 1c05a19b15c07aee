// The only way from `/mcp` to a server: the request that the caller could have sent to its proxy,
// run through the pipeline without a socket. So every check applies, and none is repeated here.
import type { WaypostError } from '@waypost/wire/errors';
import type { JsonObject } from '@waypost/wire/json';
import type { SseFrame } from '@waypost/wire/sse';

import { onAbort } from '../../../concurrency/jobs.ts';
import { EVENT_STREAM } from '../../../http/responder.ts';
import type { Line } from '../../../pipeline/contract.ts';
import type { Pipeline } from '../../../pipeline/pipeline.ts';
import type { Proxy } from '../../../views/views.ts';
import { ProxyAdapter } from '../../proxy/adapter.ts';
import type { ProxyDependencies } from '../../proxy/exchange.ts';
import type { ProxyRequest } from '../../proxy/request.ts';
import type { Visitor } from '../visit.ts';
import { type Head, MemoryResponder } from './memory-responder.ts';

/** A server ends its stream just after the answer. Hanging up first would be logged as a failure. */
const LINGER_MS = 2000;

export interface InnerRequest {
  visitor: Visitor;
  proxy: Proxy;
  method: 'GET' | 'POST' | 'DELETE';
  /** Under the target. The default is where its MCP server is. */
  path?: string;
  query?: string;
  /** For a request without a message. The default is events. */
  accept?: string;
  headers?: Record<string, string>;
  message?: JsonObject;
  spend?: Line['spend'];
  signal: AbortSignal;
}

/** Dispose of it when nothing more is wanted from it. */
export interface InnerReply extends Head, Disposable {
  frames: AsyncIterable<SseFrame>;
}

/** Hands over a refusal as the error that it is, where a caller would get words about it. */
class InnerAdapter extends ProxyAdapter {
  readonly spend: Line['spend'];
  readonly #responder: MemoryResponder;

  constructor(
    request: ProxyRequest & { responder: MemoryResponder; spend: Line['spend'] },
    deps: ProxyDependencies,
  ) {
    super(request, deps);
    this.spend = request.spend;
    this.#responder = request.responder;
  }

  override fail(error: WaypostError): void {
    this.#responder.fail(error);
  }
}

export class InnerProxies {
  readonly #pipeline: Pipeline;
  readonly #deps: ProxyDependencies;

  constructor(pipeline: Pipeline, deps: ProxyDependencies) {
    this.#pipeline = pipeline;
    this.#deps = deps;
  }

  /** Rejects with the pipeline's own error if that refuses the request, or cannot deliver it. */
  async send(request: InnerRequest): Promise<InnerReply> {
    const { proxy, method, path = proxy.mcpPath, query = '', spend, signal } = request;
    signal.throwIfAborted();
    const responder = responderFor(request);
    const hangUp = onAbort(signal, () => responder.abort(signal.reason));

    const address = { proxyId: String(proxy.id), base: '', path, query };
    const { credential } = request.visitor;
    const adapter = new InnerAdapter(
      { responder, method, credential, spend, ...address },
      this.#deps,
    );
    const running = this.#pipeline.run(adapter).then(() => hangUp[Symbol.dispose]());

    return {
      ...(await responder.head),
      frames: responder.frames,
      [Symbol.dispose]() {
        responder.frames.close();
        hangUp[Symbol.dispose]();
        const linger = setTimeout(() => responder.abort(undefined), signal.aborted ? 0 : LINGER_MS);
        void running.then(() => clearTimeout(linger));
      },
    };
  }
}

function responderFor({
  visitor,
  headers,
  message,
  accept = EVENT_STREAM,
}: InnerRequest): MemoryResponder {
  const media = message
    ? { accept: `application/json, ${EVENT_STREAM}`, 'content-type': 'application/json' }
    : { accept };
  const body = Buffer.from(message ? JSON.stringify({ jsonrpc: '2.0', ...message }) : '');
  const all = { ...headers, ...media, ...visitor.credentialHeader };
  return new MemoryResponder(visitor.origin, all, body);
}

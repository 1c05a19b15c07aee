import { capabilitiesOf, NO_ABILITIES } from '@waypost/wire/mcp/abilities';
import { RPC_CODE } from '@waypost/wire/mcp/errors';
import { answerIn, metaOf, type RpcAnswer } from '@waypost/wire/mcp/messages';
import { META, STATELESS_VERSION, VERSION_HEADER } from '@waypost/wire/mcp/revisions';
import { routingHeaders } from '@waypost/wire/mcp/routing-headers';

import type { Proxy } from '../../../views/views.ts';
import { IMPLEMENTATION, type Visit } from '../visit.ts';
import type { InnerProxies } from './inner-proxies.ts';
import {
  type KnownTool,
  type Link,
  type LinkRequest,
  messagesIn,
  NotUnderstood,
  paramsOf,
  unanswered,
  withOwnProgressToken,
} from './link.ts';

/** To a server of 2026-07-28. Hanging up cancels a request, and questions come back as results. */
export class StatelessLink implements Link {
  readonly era = 'stateless';
  tools = new Map<string, KnownTool>();
  readonly #proxies: InnerProxies;
  readonly #proxy: Proxy;
  #lastId = 0;

  constructor(proxies: InnerProxies, proxy: Proxy) {
    this.#proxies = proxies;
    this.#proxy = proxy;
  }

  async open(visit: Visit): Promise<this> {
    const answer = await this.request(visit, { method: 'server/discover', params: {} });
    const versions = 'result' in answer ? answer.result.supportedVersions : undefined;
    if (Array.isArray(versions) && versions.includes(STATELESS_VERSION)) return this;
    throw notStateless();
  }

  async request(visit: Visit, { method, params, headers, spend }: LinkRequest): Promise<RpcAnswer> {
    const id = ++this.#lastId;
    const _meta = {
      ...metaOf(params),
      [META.version]: STATELESS_VERSION,
      [META.clientInfo]: IMPLEMENTATION,
      [META.capabilities]: capabilitiesOf(visit.era === this.era ? visit.abilities : NO_ABILITIES),
    };
    using reply = await this.#proxies.send({
      visitor: visit.visitor,
      proxy: this.#proxy,
      method: 'POST',
      headers: {
        ...headers,
        ...routingHeaders(method, params),
        [VERSION_HEADER]: STATELESS_VERSION,
      },
      message: { id, method, params: withOwnProgressToken({ ...params, _meta }, id) },
      spend,
      signal: visit.signal,
    });

    for await (const frame of reply.frames) {
      for (const message of messagesIn(frame)) {
        const answer = message.id === id ? answerIn(message) : undefined;
        if (answer) return unlessOfAnotherEra(answer);
        if (message.method !== 'notifications/progress') continue;
        await visit.reportProgress(paramsOf(message));
      }
    }
    throw unanswered(reply.status);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}

/** The server may have been replaced since the link was opened. */
function unlessOfAnotherEra(answer: RpcAnswer): RpcAnswer {
  if ('error' in answer && answer.error.code === RPC_CODE.unsupportedVersion) throw notStateless();
  return answer;
}

function notStateless(): NotUnderstood {
  return new NotUnderstood(`does not speak MCP ${STATELESS_VERSION}`);
}

import type { Caller } from '@waypost/proto/common/v1/common';
import type { ProxyUpstream } from '@waypost/proto/registry/v1/targets';
import type { AccessToken } from '@waypost/proto/vault/v1/connections';
import {
  discard,
  type OutboundClient,
  type OutboundRequest,
  type OutboundResponse,
} from '@waypost/runtime/outbound/client';
import { upstreamFailure } from '@waypost/runtime/outbound/failure';
import { traceHeaders, withSpan } from '@waypost/runtime/tracing';
import { WaypostError } from '@waypost/wire/errors';

import { isSignedInTo } from '../pipeline/authorize.ts';
import type { Proxy, Views } from '../views/views.ts';
import { spellingsOf, type StoredCredential, storedCredential } from './stored-credential.ts';
import { CONNECTED_SERVER, sendThroughTunnel } from './tunnel/send.ts';
import type { Tunnels } from './tunnel/tunnels.ts';
import type { UserTokens } from './user-tokens.ts';

export const UPSTREAM = "The proxy's target";

/** Redacting a shorter one would garble ordinary text. */
const MIN_SECRET_LENGTH = 8;
const SECRET_PARAMETER = /key|token|secret|sig|pass|auth|code/i;

export interface Forwarding extends Omit<OutboundRequest, 'timeoutMs'> {
  url: URL;
  signal?: AbortSignal;
  caller: Caller;
}

export interface UpstreamReply extends OutboundResponse {
  /** Where it came from. */
  url: URL;
  /** What the gateway presented, which the caller must not learn from the reply. */
  secrets: string[];
}

/** Appends a caller's path and query to an upstream's. The upstream's own parameters prevail. */
export function urlAt({ url: base }: ProxyUpstream, path: string, query: string): URL {
  const url = new URL(base || CONNECTED_SERVER);
  if (path !== '' && path !== '/') url.pathname = url.pathname.replace(/\/+$/, '') + path;
  if (query === '') return url;

  const isFree = (pair: string) =>
    !url.searchParams.has([...new URLSearchParams(pair).keys()][0] ?? '');
  const pairs = query.slice('?'.length).split('&').filter(isFree);
  url.search = [url.search.slice('?'.length), ...pairs].filter(Boolean).join('&');
  return url;
}

interface Dependencies {
  outbound: OutboundClient;
  views: Views;
  tunnels: Tunnels;
  userTokens: UserTokens;
}

/** Sends requests to the upstreams of proxies, with their stored credentials or a user's token. */
export class ProxyClient {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  async send(proxy: Proxy, upstream: ProxyUpstream, request: Forwarding): Promise<UpstreamReply> {
    const stored = await storedCredential(this.#deps.views, proxy.kind, upstream.credential);
    // Never to a fallback, for which the user did not sign in.
    const isForUser = upstream === proxy.upstreams[0] && isSignedInTo(request.caller, proxy);
    if (isForUser) return this.#sendAsUser(proxy, upstream, request, stored);

    const reply = await this.#present(proxy, upstream, request, stored);
    // Passed on, this would tell the caller that their own key is wrong, and might quote ours.
    if (reply.status !== 401 || !upstream.credential) return reply;
    discard(reply);
    throw refusalOf('its stored credential');
  }

  /** A request that was refused with 401 has not run, so it can be sent once more. */
  async #sendAsUser(
    proxy: Proxy,
    upstream: ProxyUpstream,
    request: Forwarding,
    stored: StoredCredential,
  ): Promise<UpstreamReply> {
    const { userTokens } = this.#deps;
    const sendWith = ({ value }: AccessToken) => {
      const headers = { ...stored.headers, authorization: `Bearer ${value}` };
      return this.#present(proxy, upstream, request, {
        headers,
        secrets: [...stored.secrets, value],
      });
    };

    const token = await userTokens.of(request.caller);
    const first = await sendWith(token);
    if (first.status !== 401) return first;
    discard(first);

    const next = await userTokens.inPlaceOf(request.caller, token);
    if (next.version !== token.version) {
      const second = await sendWith(next);
      if (second.status !== 401) return second;
      discard(second);
    }
    throw refusalOf("the user's token, also after a refresh");
  }

  async #present(
    proxy: Proxy,
    upstream: ProxyUpstream,
    request: Forwarding,
    credential: StoredCredential,
  ): Promise<UpstreamReply> {
    const { outbound, tunnels } = this.#deps;
    const span = { kind: 'client', attributes: { 'waypost.proxy': proxy.name } } as const;
    const { url } = request;

    const response = await withSpan('deliver', span, () => {
      if (proxy.transport === 'connected') return sendThroughTunnel(tunnels, proxy, request);
      const headers = { ...request.headers, ...credential.headers, ...traceHeaders() };
      const timeoutMs = proxy.timeoutSeconds * 1000;
      return outbound.request(url, { ...request, headers, timeoutMs });
    }).catch((error: unknown) => Promise.reject(upstreamFailure(error, UPSTREAM)));
    return { ...response, url, secrets: secretsOf(upstream, credential.secrets) };
  }
}

function refusalOf(what: string): WaypostError {
  return new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} refused ${what} (401)`);
}

/** Some servers take their key in the address. */
function secretsOf({ url }: ProxyUpstream, stored: string[]): string[] {
  const parameters = url.includes('?') ? [...new URL(url).searchParams] : [];
  const inAddress = parameters.flatMap(([name, value]) =>
    SECRET_PARAMETER.test(name) ? value : [],
  );
  return spellingsOf([...stored, ...inAddress].filter(({ length }) => length >= MIN_SECRET_LENGTH));
}

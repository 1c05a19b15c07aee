// What a client can ask a token for (RFC 8707).
import type { ProxyOauth } from '@waypost/proto/registry/v1/proxies';
import type { ProxyTarget } from '@waypost/proto/registry/v1/targets';
import * as field from '@waypost/wire/fields';
import { isListedRedirect } from '@waypost/wire/oauth/redirects';
import { scopeOf } from '@waypost/wire/oauth/scopes';

import type { Targets } from '../targets.ts';

export type OauthProxy = ProxyTarget & { oauth: Required<ProxyOauth> };

export class Resources {
  readonly #targets: Targets;
  readonly #publicUrl: string;

  constructor(targets: Targets, publicUrl: string) {
    this.#targets = targets;
    this.#publicUrl = publicUrl;
  }

  /** The one spelling under which tokens for a proxy are issued. */
  urlOf(proxyId: number): string {
    return `${this.#publicUrl}/proxy/${proxyId}`;
  }

  /** A client names the address that it was given: any path under the proxy, or its own port. */
  async proxyIdOf(resource: string): Promise<number | undefined> {
    const id = this.#segmentUnder('proxy', resource);
    if (id !== undefined) return field.id.safeParse(Number(id)).data;

    const url = URL.parse(resource);
    if (!url?.port || url.hostname !== new URL(this.#publicUrl).hostname) return undefined;
    return (await this.#targets.listProxyPorts({})).proxyIds[Number(url.port)];
  }

  /** Undefined unless users may sign in to it. */
  async oauthProxy(id: number | undefined): Promise<OauthProxy | undefined> {
    const [proxy] = id ? (await this.#targets.resolveProxies({ ids: [id] })).proxies : [];
    return proxy?.oauth ? (proxy as OauthProxy) : undefined;
  }

  /** The scope that opens just this agent or proxy. */
  async scopeFor(resource: string): Promise<string | undefined> {
    const name = field.agentName.safeParse(this.#segmentUnder('agents', resource)).data;
    if (name) return scopeOf({ kind: 'agent', name });
    const id = await this.proxyIdOf(resource);
    return id === undefined ? undefined : scopeOf({ kind: 'proxy', id });
  }

  #segmentUnder(folder: string, resource: string): string | undefined {
    const start = `${this.#publicUrl}/${folder}/`;
    const href = URL.parse(resource)?.href;
    return href?.startsWith(start) ? href.slice(start.length).split(/[/?#]/)[0] : undefined;
  }
}

/** A proxy that lists no redirects allows any. */
export function allowsRedirect(proxy: OauthProxy, redirectUri: string): boolean {
  return allowedRedirectsOf(proxy).length === 0 || isRedirectListedBy(proxy, redirectUri);
}

function allowedRedirectsOf({ oauth }: OauthProxy): string[] {
  return oauth.allowedRedirects?.values ?? [];
}

/** An admin vouches for such an address. Any other has only its client's word for it. */
export function isRedirectListedBy(proxy: OauthProxy | undefined, redirectUri: string): boolean {
  return proxy !== undefined && isListedRedirect(allowedRedirectsOf(proxy), redirectUri);
}

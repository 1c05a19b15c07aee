import type { ServeRequest, ServeResponse } from '@waypost/proto/auth/v1/oauth_endpoints';
import type { WaypostError } from '@waypost/wire/errors';
import type { JsonObject } from '@waypost/wire/json';
import { DISCOVERY_PATH, PATHS } from '@waypost/wire/oauth/paths';
import { errorPage, PAGE_HEADERS } from '@waypost/wire/page';

import type { SessionRow } from '../sessions/holder.ts';
import type { ClientRequest } from '../sign-in/flows.ts';
import type { OauthDependencies } from './dependencies.ts';
import type { Library } from './library.ts';
import { OauthRefusal, refusalForUser } from './refusal.ts';
import { prepareRequest } from './requests.ts';

const JSON_HEADERS = { 'content-type': 'application/json' };

/** The authorization server. All its state is in Postgres, so any replica can serve any step. */
export class OauthServer {
  readonly #deps: OauthDependencies;
  #library: Library | undefined;

  constructor(deps: OauthDependencies) {
    this.#deps = deps;
  }

  async serve(given: ServeRequest): Promise<ServeResponse> {
    try {
      const request = await prepareRequest(this.#deps, given);
      const response = await (await this.#current()).serve(request);
      const isOwnMetadata =
        request.path === DISCOVERY_PATH && request.method === 'GET' && request.proxyId > 0;
      return isOwnMetadata ? await this.#withOwnEndpoints(response, request.proxyId) : response;
    } catch (error) {
      if (error instanceof OauthRefusal) return refuse(given, error);
      throw error;
    }
  }

  async resume(client: ClientRequest, outcome: SessionRow | WaypostError): Promise<string> {
    return (await this.#current()).resume(client, outcome);
  }

  /** The library is given its signing key once, so a rotation means a new one. */
  async #current(): Promise<Library> {
    const [key, { Library }] = await Promise.all([
      this.#deps.keys.current(),
      import('./library.ts'),
    ]);
    if (this.#library?.kid !== key.kid) this.#library = new Library(this.#deps, key);
    return this.#library;
  }

  /** For a client that names no resource: at these endpoints the proxy is implied. */
  async #withOwnEndpoints(response: ServeResponse, proxyId: number): Promise<ServeResponse> {
    const { resources, publicUrl } = this.#deps;
    if (!(await resources.oauthProxy(proxyId))) {
      return respond(404, JSON_HEADERS, JSON.stringify({ error: 'invalid_target' }));
    }
    const base = `${publicUrl}/api/v1/oauth-proxy/${proxyId}`;
    const metadata = {
      ...(JSON.parse(response.body) as JsonObject),
      authorization_endpoint: `${base}/authorize`,
      token_endpoint: `${base}/token`,
      registration_endpoint: `${base}/register`,
    };
    return respond(200, JSON_HEADERS, JSON.stringify(metadata));
  }
}

function refuse({ path, headers }: ServeRequest, { error, message }: OauthRefusal): ServeResponse {
  const wantsPage = headers.some(
    ({ name, value }) => name === 'accept' && value.includes('text/html'),
  );
  if (path === PATHS.authorization && wantsPage) {
    return respond(400, PAGE_HEADERS, errorPage(refusalForUser(message)));
  }
  return respond(400, JSON_HEADERS, JSON.stringify({ error, error_description: message }));
}

function respond(status: number, headers: Record<string, string>, body: string): ServeResponse {
  return {
    status,
    headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
    body,
  };
}

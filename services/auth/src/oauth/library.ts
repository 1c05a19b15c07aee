// The OAuth server proper. It is loaded when it is first needed, since many gateways never do.
import type { ServeRequest, ServeResponse } from '@waypost/proto/auth/v1/oauth_endpoints';
import { asOutage } from '@waypost/runtime/postgres/errors';
import { toWaypostError, WaypostError } from '@waypost/wire/errors';
import { oauthFailure } from '@waypost/wire/oauth/errors';
import { PATHS } from '@waypost/wire/oauth/paths';
import { errorPage, PAGE_HEADERS } from '@waypost/wire/page';
import { inject, type InjectOptions } from 'light-my-request';
import {
  type errors,
  type InteractionResults,
  type KoaContextWithOIDC,
  Provider,
} from 'oidc-provider';

import type { SessionRow } from '../sessions/holder.ts';
import type { ClientRequest } from '../sign-in/flows.ts';
import type { SigningKey } from '../signing-keys.ts';
import { configuration } from './configuration.ts';
import { serveConsent } from './consent.ts';
import type { OauthDependencies } from './dependencies.ts';
import { finishTokenResponse } from './issuing.ts';
import { refusalForUser } from './refusal.ts';
import { isRedirectListedBy } from './resources.ts';

const LIBRARY_SESSION_COOKIE = '_session';

/** oidc-provider, for one signing key. It has no listener: requests are handed to it. */
export class Library {
  readonly kid: string;
  readonly #deps: OauthDependencies;
  readonly #oidc: Provider;
  /** The library answers 500 for any error that is not its own, and tells of it on the side. */
  readonly #failures = new WeakMap<object, Error>();
  readonly #refusals = new WeakMap<object, errors.OIDCProviderError>();
  readonly #handle: ReturnType<Provider['callback']>;

  constructor(deps: OauthDependencies, key: SigningKey) {
    this.kid = key.kid;
    this.#deps = deps;
    this.#oidc = new Provider(deps.publicUrl, configuration(deps, key));
    this.#oidc.proxy = true;
    this.#oidc.on('server_error', (context, error) => this.#failures.set(context, error));
    this.#oidc.on('authorization.error', (context, error) => this.#refusals.set(context, error));
    this.#oidc.use((context, next) => this.#around(context as KoaContextWithOIDC, next));
    this.#handle = this.#oidc.callback();
  }

  async serve({ method, path, query, headers, body }: ServeRequest): Promise<ServeResponse> {
    // The library builds its addresses from the request, so that is made to be the public one.
    const { host, protocol, pathname } = new URL(this.#deps.publicUrl);
    const options = {
      method: method as InjectOptions['method'],
      url: `${path}?${query}`,
      headers: {
        ...Object.fromEntries(headers.map(({ name, value }) => [name, value])),
        host,
        'x-forwarded-proto': protocol.slice(0, -':'.length),
      },
      payload: body || undefined,
    };
    const response = await inject((request, reply) => {
      void this.#handle(Object.assign(request, { baseUrl: pathname.replace(/\/$/, '') }), reply);
    }, options);

    const pairs = Object.entries(response.headers).flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => ({ name, value: String(value) })),
    );
    const kept = pairs.filter(
      ({ name, value }) => name !== 'set-cookie' || !value.startsWith(LIBRARY_SESSION_COOKIE),
    );
    return { status: response.statusCode, headers: kept, body: response.body };
  }

  /** Takes up a client's request again when the provider has answered. Returns where the browser goes. */
  async resume(client: ClientRequest, outcome: SessionRow | WaypostError): Promise<string> {
    const interaction = await this.#oidc.Interaction.find(client.interactionId);
    if (!interaction)
      throw new WaypostError('INVALID_STATE', "The application's request has expired");

    interaction.result =
      outcome instanceof WaypostError
        ? refusalOf(outcome)
        : await this.#grant(client, outcome, String(interaction.params.scope));
    await interaction.persist();
    return interaction.returnTo;
  }

  async #grant(
    { clientId, proxyId }: ClientRequest,
    session: SessionRow,
    scope: string,
  ): Promise<InteractionResults> {
    const accountId = String(session.userId);
    const grant = new this.#oidc.Grant({ accountId, clientId });
    grant.jti = session.id;
    grant.addOIDCScope(scope);
    if (proxyId) grant.addResourceScope(this.#deps.resources.urlOf(proxyId), scope);
    return { login: { accountId, remember: false }, consent: { grantId: await grant.save() } };
  }

  async #around(context: KoaContextWithOIDC, next: () => Promise<unknown>): Promise<void> {
    const isConsent = context.path.startsWith(`${PATHS.consent}/`);
    try {
      await (isConsent ? serveConsent(this.#deps, this.#oidc, context) : next());
      const failure = this.#failures.get(context);
      if (failure) throw failure;
      if (context.path === PATHS.authorization) await this.#keepRefusalHere(context);
      const hasToken = context.path === PATHS.token && context.status === 200;
      if (hasToken) await finishTokenResponse(this.#deps, context);
    } catch (thrown) {
      const error = asOutage(thrown) ?? toWaypostError(thrown);
      if (error.code === 'INTERNAL_ERROR')
        this.#deps.log.error({ err: thrown }, 'An OAuth request failed');
      const isForBrowser = isConsent || context.path.startsWith(PATHS.authorization);
      const { status, body } = oauthFailure(error);
      context.status = status;
      context.remove('location');
      if (isForBrowser) context.set(PAGE_HEADERS);
      context.body = isForBrowser ? errorPage(error.message) : body;
    }
  }

  /**
   * Anyone can register a redirect, and the user has seen no page yet. So a link with a fault in it
   * would lead through the gateway to any site (RFC 9700, 4.11.2).
   */
  async #keepRefusalHere(context: KoaContextWithOIDC): Promise<void> {
    const refusal = this.#refusals.get(context);
    if (!refusal) return;
    const { resources } = this.#deps;
    const { resource, redirect_uri: redirectUri } = context.query;
    const proxy = await resources.oauthProxy(await resources.proxyIdOf(String(resource)));
    if (isRedirectListedBy(proxy, String(redirectUri))) return;

    const reason = [refusal.error, refusal.error_description].filter(Boolean).join(': ');
    throw new WaypostError('BAD_REQUEST', refusalForUser(reason));
  }
}

/** RFC 6749 allows only these characters in a description. */
function refusalOf({ status, message }: WaypostError): InteractionResults {
  const description = message.replace(/[^\x20\x21\x23-\x5b\x5d-\x7e]/g, '?');
  return {
    error: status < 500 ? 'access_denied' : 'temporarily_unavailable',
    error_description: description,
  };
}

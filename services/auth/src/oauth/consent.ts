// The gateway is one client to the provider, whose remembered consent would cover every client of
// the gateway. So the user is asked here, for each client, before they are sent there.
import { text } from 'node:stream/consumers';

import { WaypostError } from '@waypost/wire/errors';
import { PATHS } from '@waypost/wire/oauth/paths';
import { PAGE_HEADERS } from '@waypost/wire/page';
import { storableText } from '@waypost/wire/text';
import type { KoaContextWithOIDC, Provider } from 'oidc-provider';

import { type Asking, consentPage } from './consent-page.ts';
import type { OauthDependencies } from './dependencies.ts';
import { isRedirectListedBy } from './resources.ts';

const MAX_NAME_LENGTH = 100;

export async function serveConsent(
  deps: OauthDependencies,
  oidc: Provider,
  context: KoaContextWithOIDC,
): Promise<void> {
  const asking = await askingOf(deps, oidc, context);
  const { client, proxy, providers } = asking;

  let provider = providers[0];
  if (context.method === 'POST') {
    const choice = new URLSearchParams(await text(context.req)).get('provider');
    provider = providers.find(({ id }) => String(id) === choice);
  } else if (needsConsent(asking)) {
    context.set(PAGE_HEADERS);
    context.body = consentPage(asking);
    return;
  }

  context.status = 303;
  if (!provider) {
    const refusal = { error: 'access_denied', error_description: 'The user did not allow it' };
    context.redirect(await oidc.interactionResult(context.req, context.res, refusal));
    return;
  }
  const purpose = { client, target: proxy?.upstreams[0]?.url };
  const { authUrl, cookie } = await deps.flows.begin(provider, purpose, { fromBrowser: true });
  context.set({ 'set-cookie': cookie ?? '', 'cache-control': 'no-store' });
  context.redirect(authUrl);
}

/** The cookie and the unguessable id in the address must agree, which is what stops a forged form. */
async function askingOf(
  deps: OauthDependencies,
  oidc: Provider,
  context: KoaContextWithOIDC,
): Promise<Asking> {
  const interaction = await oidc
    .interactionDetails(context.req, context.res)
    .catch(() => undefined);
  const isCrossSite =
    context.method === 'POST' && !['', 'same-origin'].includes(context.get('sec-fetch-site'));
  if (!interaction || context.path !== `${PATHS.consent}/${interaction.uid}` || isCrossSite) {
    throw new WaypostError(
      'INVALID_STATE',
      'This sign-in has expired, or was begun in another browser',
    );
  }
  const {
    client_id: clientId = '',
    redirect_uri: redirectUri = '',
    resource,
  } = interaction.params as Record<string, string | undefined>;
  const proxy = resource
    ? await deps.resources.oauthProxy(await deps.resources.proxyIdOf(resource))
    : undefined;
  if (resource && !proxy) throw new WaypostError('NOT_FOUND', 'The proxy no longer takes sign-ins');

  const name = (await oidc.Client.find(clientId))?.clientName?.trim() ?? '';
  return {
    client: {
      interactionId: interaction.uid,
      clientId,
      clientName: storableText(name || 'An unnamed application', MAX_NAME_LENGTH),
      proxyId: proxy?.id ?? 0,
      getsProviderToken: proxy?.oauth.mode === 'upstream',
    },
    redirectUri,
    proxy,
    providers: proxy
      ? [await deps.providers.requireEnabled(proxy.oauth.providerId)]
      : await deps.providers.enabled(),
  };
}

function needsConsent({ proxy, redirectUri }: Asking): boolean {
  return !isRedirectListedBy(proxy, redirectUri) || proxy?.oauth.requireConsent !== false;
}

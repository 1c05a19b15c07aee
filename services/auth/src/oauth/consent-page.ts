import { isLoopback } from '@waypost/wire/oauth/redirects';
import { html, page } from '@waypost/wire/page';

import type { StoredProvider } from '../providers/providers.ts';
import type { ClientRequest } from '../sign-in/flows.ts';
import type { OauthProxy } from './resources.ts';

const TOKEN_WARNING =
  "It will be given your account's own token, and can use that outside this gateway too.";
const LOCAL_WARNING =
  'That is a program on your own device, and any program there can use this name. ' +
  'Go on only if you have just asked one to connect.';

/** What a user is asked to allow. */
export interface Asking {
  client: ClientRequest;
  redirectUri: string;
  proxy: OauthProxy | undefined;
  /** The proxy's, or all if the client only wants to know who the user is. */
  providers: StoredProvider[];
}

export function consentPage({ client, redirectUri, proxy, providers }: Asking): string {
  const wish = proxy
    ? html`It wants to use <strong>${proxy.name}</strong> as you.`
    : 'It wants to know your name and email address.';

  const publisher = URL.parse(client.clientId)?.host;
  const sourceOfName = publisher
    ? `Its name is published by ${publisher}`
    : 'It chose its name itself; nobody has checked it';

  const scopes = proxy ? providers.flatMap((provider) => provider.scopes).join(', ') : '';
  const scopesEntry = html`<dt>What your account will be asked for</dt>
    <dd>${scopes}</dd>`;

  // Once parsed, a host in another alphabet cannot pass for one that the user knows.
  const redirect = new URL(redirectUri);
  const isLocal = isLoopback(redirect) || !redirect.protocol.startsWith('http');
  const buttons = providers.map(
    ({ id, name }) =>
      html`<button class="primary" name="provider" value="${id}">Continue with ${name}</button>`,
  );

  return page(
    `Allow ${client.clientName}?`,
    html`<p>${wish}</p>
      <dl>
        <dt>Who it is</dt>
        <dd>${sourceOfName}</dd>
        ${scopes !== '' && scopesEntry}
        <dt>Where you are sent afterwards</dt>
        <dd>${redirect.href}</dd>
      </dl>
      ${client.getsProviderToken && html`<p class="warning">${TOKEN_WARNING}</p>`}
      ${isLocal && html`<p class="warning">${LOCAL_WARNING}</p>`}
      <form method="post">${buttons}<button>Deny</button></form>`,
  );
}

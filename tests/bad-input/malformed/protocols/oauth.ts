import { afterAll, beforeAll } from 'vitest';

import { App, newUser, startSignInWorld } from '../../../support/oauth.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { testEach, url } from './world.ts';

let world, proxy, app, tokens, grantOfCode;
beforeAll(async () => {
  world = await startSignInWorld(gateway);
  proxy = await world.addProxy();
  app = await App.register(gateway, proxy);
  tokens = await app.signIn(newUser());
  grantOfCode = await app.authorize(newUser());
});
afterAll(() => world?.stop());
const withClient = (path, form) => ({
  route: `POST /oauth/${path}`,
  form: { ...app.credentials, ...form },
});

testEach({
  'a registration': () => ({
    route: 'POST /api/v1/oauth-proxy/{id}/register',
    params: { id: proxy.id },
    body: {
      client_name: 'App',
      redirect_uris: [url],
      grant_types: ['authorization_code'],
      response_types: ['code'],
      scope: 'read',
      token_endpoint_auth_method: 'none',
      application_type: 'native',
      client_uri: url,
    },
  }),
  'an authorization': () => {
    const query = Object.fromEntries(new URL(app.request().url).searchParams);
    return {
      route: `GET /api/v1/oauth-proxy/${proxy.id}/authorize`,
      query: {
        ...query,
        resource: proxy.url,
        prompt: undefined,
        max_age: undefined,
        nonce: undefined,
        login_hint: undefined,
      },
    };
  },
  'a code': () => ({
    ...withClient('token', { ...grantOfCode, resource: proxy.url }),
    isSpentEasily: true,
  }),
  'an introspection': () =>
    withClient('introspect', { token: tokens.access_token, token_type_hint: 'access_token' }),
  'a refresh': () =>
    withClient('token', {
      grant_type: 'refresh_token',
      refresh_token: tokens.refresh_token,
      scope: undefined,
    }),
  'a revocation': () => withClient('revoke', { token: tokens.refresh_token }),
  "the server's metadata": () => ({
    route: 'GET /.well-known/oauth-authorization-server',
    query: { proxy_id: proxy.id },
  }),
  "a resource's metadata": () => ({
    route: 'GET /.well-known/oauth-protected-resource/proxy/{id}',
    params: { id: proxy.id },
  }),
});

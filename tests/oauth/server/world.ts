// The provider, the proxy, the client and the second replica that the parts share.
import { afterAll, beforeAll } from 'vitest';

import { App, postForm, startSignInWorld, statusWith } from '../../support/oauth.ts';
import { addSecondStack } from '../../support/second-stack.ts';
import { gateway } from '../../support/shared-gateway.ts';

export let world, proxy, app;
let second;
beforeAll(async () => {
  world = await startSignInWorld(gateway);
  proxy = await world.addProxy();
  app = await App.register(gateway, proxy);
  second = await addSecondStack(gateway, ['auth'], {
    NODE_EXTRA_CA_CERTS: gateway.stack.plan.certificates.filesOf('ca').cert,
    WAYPOST_OUTBOUND_ALLOW: '127.0.0.1',
  });
});
afterAll(() => Promise.all([world?.stop(), gateway.stack.supervisor.stop('second-auth')]));

export const INVALID_GRANT = { status: 400, body: { error: 'invalid_grant' } };
export const status = ({ access_token }, to = proxy) => statusWith(gateway, to, access_token);
export const atServer = (endpoint, fields) => postForm(`${gateway.url}/oauth/${endpoint}`, fields);
export const atSecond = (url) => String(url).replace(gateway.url, second.url);

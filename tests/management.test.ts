// The management API, over REST and gRPC, and who may use it.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  rest: () => import('./management/rest.ts'),
  'internal trust': () => import('./management/internal-trust.ts'),
  vault: () => import('./management/vault.ts'),
  proxies: () => import('./management/proxies.ts'),
  // Last, because it stops the router.
  grpc: () => import('./management/grpc.ts'),
};

onOneGateway(parts, { WAYPOST_TRUSTED_PROXIES: '127.0.0.1', WAYPOST_OUTBOUND_DENY: '127.0.0.9' });

// Users, and signing in.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  users: () => import('./accounts/users.ts'),
  'sign in': () => import('./accounts/sign-in.ts'),
};

onOneGateway(parts, {
  // With loopback as a trusted proxy, each test can come from an address of its own.
  WAYPOST_TRUSTED_PROXIES: '127.0.0.1',
});

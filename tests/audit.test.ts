// The audit log, and the webhooks that follow from it.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  log: () => import('./audit/log.ts'),
  webhooks: () => import('./audit/webhooks.ts'),
};

onOneGateway(parts, { WAYPOST_OUTBOUND_DENY: '127.0.0.2' });

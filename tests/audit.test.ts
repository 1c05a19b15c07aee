// The audit log, and the webhooks that follow from it.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  // First, because it reads the whole log. Webhooks do not mind that it leaves the chain broken.
  log: () => import('./audit/log.ts'),
  webhooks: () => import('./audit/webhooks.ts'),
};

onOneGateway(parts, { WAYPOST_OUTBOUND_DENY: '127.0.0.2' });

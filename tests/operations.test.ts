// Running on servers that somebody else keeps, and restoring from a backup.
import { onOneGateway } from './support/shared-gateway.ts';

onOneGateway({
  // First, because it expects to find no agent.
  'external servers': () => import('./operations/external-servers.ts'),
  backup: () => import('./operations/backup.ts'),
});

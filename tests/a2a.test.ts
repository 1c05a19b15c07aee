// A2A through the gateway: cards, every dialect, tasks and push.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  hub: () => import('./a2a/hub.ts'),
  cards: () => import('./a2a/cards.ts'),
  'official sdk': () => import('./a2a/official-sdk.ts'),
  matrix: () => import('./a2a/matrix.ts'),
  'task ownership': () => import('./a2a/task-ownership.ts'),
  // Before the parts that add a second router, which would take over from the one that it kills.
  push: () => import('./a2a/push.ts'),
  tasks: () => import('./a2a/tasks.ts'),
  subscriptions: () => import('./a2a/subscriptions.ts'),
};

onOneGateway(parts, { WAYPOST_OUTBOUND_ALLOW: '127.0.0.1' });

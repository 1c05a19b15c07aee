// Exactly what upstreams are sent, and what becomes of their answers.
import { onOneGateway } from './support/shared-gateway.ts';

const parts = {
  agents: () => import('./delivery/agents.ts'),
  streams: () => import('./delivery/streams.ts'),
  'mcp guards': () => import('./delivery/mcp-guards.ts'),
};

onOneGateway(parts, {
  WAYPOST_MAX_MESSAGE_BYTES: '100000',
  WAYPOST_ALLOWED_ORIGINS: 'https://app.example',
  // A heartbeat would turn a reply that is merely late into a stream.
  WAYPOST_HEARTBEAT_SECONDS: '3600',
});

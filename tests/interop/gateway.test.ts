// Other people's programs against one gateway. `npm run test:interop -- -t a2p` runs one part.
import { onOneGateway } from '../support/shared-gateway.ts';

const parts = {
  'mcp-conformance': () => import('./mcp-conformance.ts'),
  a2p: () => import('./a2p.ts'),
  'python-agents': () => import('./python-agents.ts'),
  'python-sdk': () => import('./python-sdk.ts'),
};

onOneGateway(parts, { WAYPOST_OUTBOUND_ALLOW: '127.0.0.1' });

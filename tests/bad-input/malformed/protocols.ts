// The endpoints of each protocol, with one value of a request, or of its upstream's reply, spoilt.
import { afterAll, beforeAll, describe } from 'vitest';

import { startWorld, stopWorld } from './protocols/world.ts';

beforeAll(startWorld);
afterAll(stopWorld);

describe('A2A', () => import('./protocols/a2a.ts'));
describe('MCP', () => import('./protocols/mcp.ts'));
describe('an LLM API', () => import('./protocols/llm.ts'));
describe('ARAL', () => import('./protocols/aral.ts'));
describe('ROAR', () => import('./protocols/roar.ts'));
describe('A2P', () => import('./protocols/a2p.ts'));
describe('OAuth', () => import('./protocols/oauth.ts'));
describe('WebSockets', () => import('./protocols/sockets.ts'));

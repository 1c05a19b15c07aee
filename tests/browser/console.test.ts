// The web console and the sign-in pages. They share one gateway and one browser, so they are one file.
// `npm run test:browser -- console -t Teams` runs one area.
import './console/overview.ts';
import './console/session.ts';
import './console/agents.ts';
import './console/proxies.ts';
import './console/teams.ts';
import './console/access.ts';
import './console/governance.ts';
import './console/account.ts';
import './console/sign-in.ts';

import { afterAll, beforeAll } from 'vitest';

import { startWorld, stopWorld } from './console/world.ts';

beforeAll(startWorld);
afterAll(stopWorld);

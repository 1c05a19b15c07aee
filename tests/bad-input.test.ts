// Limits and malformed input, on services that have little memory.
import { findProcess } from '@waypost/cli/processes/identity';
import { afterEach, beforeEach, expect } from 'vitest';

import { MEMORY_CAP } from './support/memory-cap.ts';
import { gateway, onOneGateway } from './support/shared-gateway.ts';

const parts = {
  'limits: rates': () => import('./bad-input/limits/rates.ts'),
  'limits: requests': () => import('./bad-input/limits/requests.ts'),
  'limits: sign-in': () => import('./bad-input/limits/sign-in.ts'),
  'limits: cards': () => import('./bad-input/limits/cards.ts'),
  'limits: a2a': () => import('./bad-input/limits/a2a.ts'),
  'limits: proxies': () => import('./bad-input/limits/proxies.ts'),
  'limits: policies': () => import('./bad-input/limits/policies.ts'),
  'limits: bridges': () => import('./bad-input/limits/bridges.ts'),
  'limits: profiles': () => import('./bad-input/limits/profiles.ts'),
  'malformed: protocols': () => import('./bad-input/malformed/protocols.ts'),
  'malformed: management': () => import('./bad-input/malformed/management.ts'),
};

onOneGateway(parts, {
  ...MEMORY_CAP,
  // Empty, so that they have their defaults.
  WAYPOST_OAUTH_FLOW_LIMIT: '',
  WAYPOST_OAUTH_TOKEN_LIMIT: '',
  WAYPOST_OAUTH_MANAGEMENT_LIMIT: '',
  WAYPOST_OAUTH_AUDIT_LIMIT: '',
  WAYPOST_OUTBOUND_ALLOW: '127.0.0.1',
  WAYPOST_HEALTH_CHECK_SECONDS: '0',
  WAYPOST_PEER_SYNC_SECONDS: '0',
  // A stall would delay the answer to a ping.
  WAYPOST_HEARTBEAT_SECONDS: '3600',
  WAYPOST_BREAKER_FAILURES: '1000000',
  // A connection that closed under a body which is refused unread would lose the refusal.
  WAYPOST_CONNECTION_AGE_SECONDS: '86400',
});

let processes;
beforeEach(async () => {
  const { stack } = gateway;
  // After a crash, only the test that caused it fails.
  if (processes?.some(hasEnded)) await stack.untilHealthy();
  processes = stack.supervisor.names.map((name) => ({ name, pid: stack.supervisor.pidOf(name) }));
});

afterEach(() => {
  expect(processes.filter(hasEnded), 'Processes that have crashed').toEqual([]);
});

function hasEnded({ pid }) {
  return !findProcess(pid);
}

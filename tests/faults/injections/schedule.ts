import type { Random } from '@waypost/testkit';

import type { Fleet } from '../system/fleet.ts';
import type { Part } from '../system/member.ts';
import { rotateCertificates } from './certificates.ts';
import type { Injection } from './injection.ts';
import * as outage from './outages.ts';
import { rollNats, rollServices, rotateMasterKey } from './roll-outs.ts';

/** The planned changes go first, so that every later restart needs the new certificates and key. */
export function schedule(fleet: Fleet, random: Random): Injection[] {
  const isCluster = fleet.nats.length > 1;
  const others = fleet.services.filter((service) => service !== 'message-router');
  const behindRouters: Part[] = [...others, 'nats', 'postgres'];

  const planned = [rollServices, rotateCertificates, rotateMasterKey];
  const unplanned = [
    outage.killOneRouter,
    ...behindRouters.map(outage.kill),
    outage.freeze('message-router'),
    outage.cutRouterFromNats('reset'),
    outage.cutAuthFromNats(random.pick(['silent', 'reset'])),
  ];
  if (isCluster) {
    planned.push(rollNats);
    unplanned.push(
      outage.kill('message-router'),
      ...[random.pick(others), 'nats' as const, 'postgres' as const].map(outage.freeze),
      outage.cutRouterFromNats('silent'),
      outage.loseNatsNode,
      outage.killPostgresDuringRefresh,
      outage.killVaultDuringRefresh,
    );
  }
  return [...random.shuffle(planned), ...random.shuffle(unplanned)];
}

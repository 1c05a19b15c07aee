// What auth has to do with the registry's agents and proxies.
import type { ProxyTarget, TargetServiceDefinition } from '@waypost/proto/registry/v1/targets';
import { deletedIds } from '@waypost/runtime/changes';
import type { RpcClient } from '@waypost/runtime/grpc/client';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import { notFound } from '@waypost/wire/errors';

import type { Database } from './tables.ts';

export type Targets = RpcClient<TargetServiceDefinition>;

export async function requireAgent(targets: Targets, id: number): Promise<void> {
  const { agent } = await targets.resolveAgent({ id });
  if (!agent) throw notFound('Agent');
}

export async function requireProxy(targets: Targets, id: number): Promise<ProxyTarget> {
  const [proxy] = (await targets.resolveProxies({ ids: [id] })).proxies;
  if (!proxy) throw notFound('Proxy');
  return proxy;
}

/** Tidies up after the registry. Until then such a grant opens nothing: ids are not reused. */
export async function deleteGrantsOfDeletedTargets(
  db: Database,
  messages: BusMessage[],
): Promise<void> {
  const agentIds = deletedIds('agent', 'registry', messages).map(Number);
  const proxyIds = deletedIds('proxy', 'registry', messages).map(Number);
  if (agentIds.length > 0) {
    await db.deleteFrom('agentGrants').where('agentId', 'in', agentIds).execute();
  }
  if (proxyIds.length > 0) {
    await db.deleteFrom('proxyGrants').where('proxyId', 'in', proxyIds).execute();
  }
}

// What a user does with a gateway that the chart has installed.
import { Api } from '@waypost/testkit';
import { expect } from 'vitest';

import type { Manifest } from '../tools/helm.ts';
import type { Cluster } from './cluster.ts';

/** A client for each router behind the public Service of the release "waypost". */
export function routers(cluster: Cluster): Api[] {
  return cluster.endpoints('waypost', 'http').map((address) => new Api(`http://${address}`));
}

export function signIn(cluster: Cluster): Promise<Api> {
  return routers(cluster)[0].signIn(
    'admin',
    cluster.store.secret('waypost-admin-password').password,
  );
}

/** Registers an agent with a credential for the vault to keep, and returns a key that may call it. */
export async function expose(
  admin: Api,
  agent: { name: string; url: string },
  credential: string,
): Promise<{ agentId: number; groupId: number; key: string }> {
  const create = <T = { id: number }>(path: string, body: object): Promise<T> =>
    admin.data<T>('POST', `/api/v1/${path}`, body);

  const fields = { ...agent, credential: { type: 'bearer', value: credential } };
  const { id: agentId } = await create('agents', fields);
  const { id: groupId } = await create('user-groups', { name: agent.name });
  await create(`agents/${agentId}/access`, { user_group_id: groupId });
  const { key } = await create<{ key: string }>('api-keys', { user_group_id: groupId });
  return { agentId, groupId, key };
}

export async function auditedCalls(admin: Api, agentId: number): Promise<number> {
  return (await admin.data<unknown[]>('GET', `/api/v1/agents/${agentId}/logs?limit=100`)).length;
}

/** Tried again, since `/health` takes a service for down if it needs a second to answer. */
export function expectHelmTest(cluster: Cluster, objects: Manifest[]) {
  return expect.poll(() => cluster.runHooks(objects, 'test'), { interval: 1000 });
}

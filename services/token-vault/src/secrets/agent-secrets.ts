// Secrets that admins store for one agent, and that only that agent reads.
import type { TargetServiceDefinition } from '@waypost/proto/registry/v1/targets';
import type { AgentSecretServiceDefinition } from '@waypost/proto/vault/v1/agent_secrets';
import type { OwnSecretServiceDefinition } from '@waypost/proto/vault/v1/own_secrets';
import type { Secret } from '@waypost/proto/vault/v1/secrets';
import { type AuditEntry, auditTarget } from '@waypost/runtime/audit-event';
import { deletedIds } from '@waypost/runtime/changes';
import type { RpcClient } from '@waypost/runtime/grpc/client';
import type { Handlers } from '@waypost/runtime/grpc/server';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import type { Outbox } from '@waypost/runtime/postgres/outbox';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { OWN_SECRETS, type VaultAddress } from '@waypost/wire/vault-reference';
import { sql } from 'kysely';
import { z } from 'zod';

import type { Database, Tables } from '../tables.ts';
import type { SecretStore } from './store.ts';

const namespace = 'agent-secrets';
const COLUMNS = ['name', 'createdAt', 'updatedAt'] as const;
const MAX_PER_AGENT = 100;

const oneRequest = z.object({ agentId: field.id, name: field.secretName });
const putRequest = oneRequest.extend({ value: field.secretValue });
const listRequest = z.object({ agentId: field.id, page: field.page });

interface Dependencies {
  db: Database;
  outbox: Outbox<Tables>;
  store: SecretStore;
  targets: RpcClient<TargetServiceDefinition>;
}

export function agentSecretHandlers(deps: Dependencies): Handlers<AgentSecretServiceDefinition> {
  const { db, outbox, store, targets } = deps;

  async function requireAgent(id: number): Promise<void> {
    if (!(await targets.resolveAgent({ id })).agent) throw notFound('Agent');
  }

  return {
    async putAgentSecret(request, { caller }) {
      const { agentId, name, value } = parseRequest(putRequest, request);
      const address = addressOf(agentId, name);
      return outbox.transaction(caller, async (unit) => {
        await lockAgent(unit.db, agentId);
        await requireAgent(agentId);
        await store.write(unit.db, address, value);
        const rows = await secretsOf(unit.db, agentId).execute();
        if (rows.length > MAX_PER_AGENT)
          throw new WaypostError('CONFLICT', `An agent has at most ${MAX_PER_AGENT} secrets`);
        unit.audit(secretEvent('stored', agentId, name));
        return { secret: rows.filter((row) => row.name === address.name).map(toSecret)[0] };
      });
    },

    async listAgentSecrets(request) {
      const { agentId, page } = parseRequest(listRequest, request);
      await requireAgent(agentId);
      const { rows, total } = await fetchPage(secretsOf(db, agentId).orderBy('name'), page);
      return { secrets: rows.map(toSecret), total };
    },

    async deleteAgentSecret(request, { caller }) {
      const { agentId, name } = parseRequest(oneRequest, request);
      return outbox.transaction(caller, async (unit) => {
        await unit.db
          .deleteFrom('secrets')
          .where((where) => where.and(addressOf(agentId, name)))
          .returning('name')
          .executeTakeFirstOrThrow(() => notFound('Secret'));
        unit.audit(secretEvent('deleted', agentId, name));
        return {};
      });
    },
  };
}

export function ownSecretHandlers(deps: Dependencies): Handlers<OwnSecretServiceDefinition> {
  const { outbox, store } = deps;
  return {
    async readOwnSecret(request, { caller }) {
      const { agentId } = caller;
      if (!agentId)
        throw new WaypostError('FORBIDDEN', "This needs an agent's own API key, or its JWT");
      // What is not a name is nobody's secret, and stays out of the log.
      const name = field.secretName.safeParse(request.name).data;

      // The record is saved before the value leaves.
      const value = await outbox.transaction(caller, async (unit) => {
        const found = name && (await store.read(unit.db, addressOf(agentId, name)));
        unit.audit(secretEvent(found ? 'read' : 'refused', agentId, name));
        return found;
      });
      if (!value) throw notFound('Secret');
      return { value };
    },
  };
}

export async function deleteSecretsOfDeletedAgents(
  db: Database,
  messages: BusMessage[],
): Promise<void> {
  for (const agentId of deletedIds('agent', 'registry', messages).map(Number)) {
    await db.transaction().execute(async (trx) => {
      await lockAgent(trx, agentId);
      await trx.deleteFrom('secrets').where(belongsTo(agentId)).execute();
    });
  }
}

/** So that a secret stored as its agent is deleted is not left behind, and the limit holds. */
async function lockAgent(trx: Database, agentId: number): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtext(${namespace}), ${agentId})`.execute(trx);
}

/** A name has no `/`, so no name of one agent's is another's. */
function addressOf(agentId: number, name: string): VaultAddress {
  return { namespace, name: `${agentId}/${name}` };
}

function belongsTo(agentId: number) {
  return sql<boolean>`namespace = ${namespace} and starts_with(name, ${addressOf(agentId, '').name})`;
}

function secretsOf(db: Database, agentId: number) {
  return db.selectFrom('secrets').select(COLUMNS).where(belongsTo(agentId));
}

function toSecret(row: Omit<Secret, 'reference'>): Secret {
  const name = row.name.slice(row.name.indexOf('/') + 1);
  return { ...row, name, reference: OWN_SECRETS + name };
}

function secretEvent(what: string, agentId: number, name: string | undefined): AuditEntry {
  return { type: `agent_secret.${what}`, target: auditTarget('agent', agentId), details: { name } };
}

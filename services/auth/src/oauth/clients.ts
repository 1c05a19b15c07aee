// Clients that an admin creates, which get tokens with their own credentials.
import { randomBytes } from 'node:crypto';

import type { OauthServerServiceDefinition } from '@waypost/proto/auth/v1/oauth_server';
import { auditTarget } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { noSuchGroup } from '../groups/group.ts';
import type { Database, Store } from '../tables.ts';
import type { Records } from './records.ts';

const ID_PREFIX = 'machine_';
const COLUMNS = ['id', 'clientId', 'name', 'userGroupId', 'scopes', 'createdAt'] as const;

const createRequest = z.object({
  name: field.groupName,
  userGroupId: field.id,
  scopes: oauthField.targetScopes,
});
const listRequest = z.object({ page: field.page });

type ClientHandlers = Pick<
  Handlers<OauthServerServiceDefinition>,
  'createOauthClient' | 'listOauthClients' | 'deleteOauthClient'
>;

export function isMachineClient(clientId: string): boolean {
  return clientId.startsWith(ID_PREFIX);
}

export function findMachineClient(db: Database, clientId: string) {
  // A client chooses this text, and Postgres cannot take all of them.
  if (!/^\w+$/.test(clientId)) return Promise.resolve(undefined);
  return db
    .selectFrom('oauthClients')
    .selectAll()
    .where('clientId', '=', clientId)
    .executeTakeFirst();
}

export function clientHandlers({ db, outbox }: Store, records: Records): ClientHandlers {
  return {
    async createOauthClient(request, { caller }) {
      const fields = parseRequest(createRequest, request);
      const clientId = ID_PREFIX + randomBytes(12).toString('hex');
      const clientSecret = randomBytes(32).toString('base64url');

      return outbox.transaction(caller, async (unit) => {
        const client = await unit.db
          .insertInto('oauthClients')
          .values({ ...fields, clientId, sealedSecret: records.seal(clientId, clientSecret) })
          .returning(COLUMNS)
          .executeTakeFirstOrThrow()
          .catch(onViolation({ oauth_clients_group_exists: noSuchGroup }));
        const details = { user_group_id: client.userGroupId, scopes: client.scopes };
        unit.audit({
          type: 'client.created',
          target: auditTarget('client', client.id, client.name),
          details,
        });
        return { client, clientSecret };
      });
    },

    async listOauthClients(request) {
      const query = db.selectFrom('oauthClients').select(COLUMNS).orderBy('id');
      const { rows, total } = await fetchPage(query, parseRequest(listRequest, request).page);
      return { clients: rows, total };
    },

    deleteOauthClient({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const removal = unit.db.deleteFrom('oauthClients').where('id', '=', id).returning('name');
        const { name } = await removal.executeTakeFirstOrThrow(() => notFound('Client'));
        unit.deleted('client', id);
        unit.audit({ type: 'client.deleted', target: auditTarget('client', id, name) });
        return {};
      });
    },
  };
}

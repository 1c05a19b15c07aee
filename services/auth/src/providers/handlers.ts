import { randomUUID } from 'node:crypto';

import type { ProviderServiceDefinition } from '@waypost/proto/auth/v1/providers';
import type { Caller } from '@waypost/proto/common/v1/common';
import { auditTarget, changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { auditMismatch } from '@waypost/runtime/secret-comparison';
import type { Vault } from '@waypost/runtime/vault';
import { isSameSecret } from '@waypost/wire/credentials';
import { WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { TEMPLATES } from '@waypost/wire/oauth/templates';
import { parseRequest } from '@waypost/wire/validation';
import { formatReference } from '@waypost/wire/vault-reference';
import { z } from 'zod';

import type { Store, Tables } from '../tables.ts';
import { completeAddresses, discoverIfNeeded } from './addresses.ts';
import { keepsSignIns, noSuchProvider, type ProviderRow, type Providers } from './providers.ts';

const providerFields = z
  .object({
    name: field.groupName,
    enabled: z.boolean(),
    clientId: oauthField.clientId,
    clientSecret: field.secretValue,
    issuer: field.httpUrl,
    authUrl: field.httpUrl,
    tokenUrl: field.httpUrl,
    userinfoUrl: field.httpUrl,
    redirectUri: oauthField.callbackUrl,
    scopes: field.listed(oauthField.scopes),
    authParams: field.listed(oauthField.authParams),
    tokenAuthMethod: oauthField.tokenAuthMethod,
    sendResource: z.boolean(),
    trustEmail: z.boolean(),
  })
  .partial();
const createRequest = z.object({
  type: oauthField.providerType,
  fields: providerFields.required({ name: true, clientId: true }),
  useTemplate: z.boolean().default(true),
});
const updateRequest = z.object({ id: field.id, fields: providerFields.prefault({}) });
const compareRequest = z.object({ id: field.id, value: field.secretValue });
const listRequest = z.object({ page: field.page });

type Unit = UnitOfWork<Tables>;

const explainViolation = onViolation({
  providers_name_unique: () =>
    new WaypostError('CONFLICT', 'A provider with this name already exists'),
});

interface Dependencies extends Store {
  providers: Providers;
  vault: Vault;
}

export function providerHandlers(deps: Dependencies): Handlers<ProviderServiceDefinition> {
  const { db, providers } = deps;
  return {
    async createProvider(request, { caller }) {
      const { type, fields, useTemplate } = parseRequest(createRequest, request);
      const { clientSecret, ...given } = fields;
      const template = useTemplate ? TEMPLATES[type] : TEMPLATES.custom;
      const known = template.addresses ?? {};
      const discovered = await discoverIfNeeded(given, known, providers.fetch);
      const addresses = completeAddresses(given, known, discovered);

      return withSecret(deps, caller, clientSecret, async (unit, secretReference = '') => {
        const values = {
          ...given,
          ...addresses,
          type,
          secretReference,
          scopes: given.scopes ?? template.scopes,
          authParams: given.authParams ?? template.authParams ?? {},
          tokenAuthMethod:
            given.tokenAuthMethod ?? discovered?.tokenAuthMethod ?? 'client_secret_post',
        };
        const insert = unit.db.insertInto('providers').values(values).returningAll();
        const row = await insert.executeTakeFirstOrThrow().catch(explainViolation);
        report(unit, 'provider.created', row, values);
        return { provider: providers.present(row) };
      });
    },

    async getProvider({ id }) {
      return { provider: await providers.require(id) };
    },

    async listProviders(request) {
      const query = db.selectFrom('providers').selectAll().orderBy('id');
      const { rows, total } = await fetchPage(query, parseRequest(listRequest, request).page);
      return { providers: rows.map((row) => providers.present(row)), total };
    },

    async updateProvider(request, { caller }) {
      const { id, fields } = parseRequest(updateRequest, request);
      const { clientSecret, ...given } = fields;
      const current = await providers.require(id);
      // Before the lock, which sign-ins wait for.
      const discovered = await discoverIfNeeded(given, current, providers.fetch);

      return withSecret(deps, caller, clientSecret, async (unit, secretReference) => {
        const before = await lockProvider(unit, id);
        if (given.issuer !== undefined && before.issuer !== current.issuer) {
          throw new WaypostError('CONFLICT', "The provider's issuer was changed meanwhile");
        }
        const addresses = completeAddresses(given, before, discovered);
        const values = { ...given, ...addresses, secretReference };
        const row = await unit.db
          .updateTable('providers')
          .set({ ...values, updatedAt: new Date() })
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        if (secretReference) releaseSecret(unit, before.secretReference);
        if (!keepsSignIns(before, row)) await endSessionsOf(unit, id);
        unit.changed('provider', id);
        report(unit, 'provider.updated', row, values);
        return { provider: providers.present(row) };
      });
    },

    async compareProviderSecret(request, { caller }) {
      const { id, value } = parseRequest(compareRequest, request);
      const provider = await providers.require(id);
      const same = isSameSecret(await providers.secretOf(provider), value);
      const target = auditTarget('provider', id, provider.name);
      return auditMismatch(deps.outbox, caller, { same, target });
    },

    deleteProvider({ id }, { caller }) {
      return deps.outbox.transaction(caller, async (unit) => {
        const row = await lockProvider(unit, id);
        await unit.db.deleteFrom('providers').where('id', '=', id).execute();
        releaseSecret(unit, row.secretReference);
        unit.deleted('provider', id);
        report(unit, 'provider.deleted', row);
        return {};
      });
    },

    listProviderTemplates() {
      const { callbackUrl } = providers;
      const templates = Object.entries(TEMPLATES).map(([type, { setupNotes, ...template }]) => {
        const steps = setupNotes.map((note, index) => `${index + 1}. ${note}`).join('\n');
        return { ...template, type, setupNotes: steps.replaceAll('{callback}', () => callbackUrl) };
      });
      return Promise.resolve({ templates, callbackUrl });
    },
  };
}

/** Puts a client secret in the vault, then runs the transaction that saves its reference. */
async function withSecret<T>(
  { outbox, vault }: Dependencies,
  caller: Caller,
  value: string | undefined,
  save: (unit: Unit, reference: string | undefined) => Promise<T>,
): Promise<T> {
  const reference = value && formatReference({ namespace: 'providers', name: randomUUID() });
  if (reference) await vault.storeValue({ reference, value });
  try {
    return await outbox.transaction(caller, (unit) => save(unit, reference));
  } catch (error) {
    // After any other error the commit may have happened, and the secret may be in use.
    if (reference && error instanceof WaypostError) {
      await outbox.transaction(caller, (unit) => releaseSecret(unit, reference));
    }
    throw error;
  }
}

function releaseSecret(unit: Unit, reference: string): void {
  if (reference) unit.deleted('secret', reference);
}

function lockProvider({ db }: Unit, id: number): Promise<ProviderRow> {
  const query = db.selectFrom('providers').selectAll().where('id', '=', id);
  return query.forUpdate().executeTakeFirstOrThrow(noSuchProvider);
}

async function endSessionsOf({ db }: Unit, providerId: number): Promise<void> {
  const users = db.selectFrom('users').select('id').where('providerId', '=', providerId);
  await db.deleteFrom('sessions').where('userId', 'in', users).execute();
}

function report(
  unit: Unit,
  type: string,
  row: ProviderRow,
  changes: Partial<ProviderRow> = {},
): void {
  const { authParams, createdAt: _createdAt, updatedAt: _updatedAt, ...plain } = changes;
  const details = changedFields({ ...plain, authParams: authParams && Object.keys(authParams) });
  unit.audit({ type, target: auditTarget('provider', row.id, row.name), details });
}

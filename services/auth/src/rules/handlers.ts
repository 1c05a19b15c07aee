import type { SignInRule, SignInRuleServiceDefinition } from '@waypost/proto/auth/v1/sign_in_rules';
import { auditTarget, changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { needsProvider, readRuleValue } from '@waypost/wire/oauth/rule-value';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { noSuchGroup } from '../groups/group.ts';
import { noSuchProvider } from '../providers/providers.ts';
import type { Store, Tables } from '../tables.ts';
import { inOrderOfTrial, type RuleRow } from './match.ts';

const ruleFields = z
  .object({
    name: oauthField.ruleName,
    type: oauthField.ruleType,
    value: oauthField.ruleValue,
    providerId: field.idOrNone,
    userGroupId: field.idOrNone,
    role: field.role,
    priority: oauthField.rulePriority,
    active: z.boolean(),
    description: field.description,
  })
  .partial();
const createRequest = z.object({ fields: ruleFields.required({ type: true }) });
const updateRequest = z.object({ id: field.id, fields: ruleFields.prefault({}) });
const listRequest = z.object({ page: field.page });

type Matching = Pick<RuleRow, 'type' | 'value' | 'providerId'>;

const missing = () => notFound('Rule');
const explainViolation = onViolation({
  rules_name_unique: () => new WaypostError('CONFLICT', 'A rule with this name already exists'),
  rules_provider_exists: noSuchProvider,
  rules_group_exists: noSuchGroup,
});

export function ruleHandlers({ db, outbox }: Store): Handlers<SignInRuleServiceDefinition> {
  return {
    async createSignInRule(request, { caller }) {
      const { fields } = parseRequest(createRequest, request);
      const { type, value = '', providerId = null } = fields;
      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .insertInto('signInRules')
          .values({ ...fields, ...checked({ type, value, providerId }) })
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        return report(unit, 'rule.created', row);
      });
    },

    async listSignInRules(request) {
      const { rows, total } = await fetchPage(
        inOrderOfTrial(db),
        parseRequest(listRequest, request).page,
      );
      return { rules: rows.map(toRule), total };
    },

    async updateSignInRule(request, { caller }) {
      const { id, fields } = parseRequest(updateRequest, request);
      return outbox.transaction(caller, async (unit) => {
        const before = await inOrderOfTrial(unit.db)
          .where('id', '=', id)
          .forUpdate()
          .executeTakeFirstOrThrow(missing);
        const { type = before.type, value = before.value, providerId = before.providerId } = fields;
        const row = await unit.db
          .updateTable('signInRules')
          .set({ ...fields, ...checked({ type, value, providerId }), updatedAt: new Date() })
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);

        const isSame = (['type', 'value', 'providerId'] as const).every(
          (name) => row[name] === before[name],
        );
        if (!row.active || !isSame)
          await unit.db.deleteFrom('sessions').where('ruleId', '=', id).execute();
        return report(unit, 'rule.updated', row);
      });
    },

    deleteSignInRule({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const removal = unit.db.deleteFrom('signInRules').where('id', '=', id).returningAll();
        report(unit, 'rule.deleted', await removal.executeTakeFirstOrThrow(missing));
        return {};
      });
    },
  };
}

/** Returns the rule as it is stored. */
function checked({ type, value: given, providerId }: Matching): Matching {
  const value = readRuleValue(type, given);
  if (needsProvider(type) && providerId === null) {
    throw new WaypostError('BAD_REQUEST', `provider_id is required for a rule of the type ${type}`);
  }
  return { type, value, providerId };
}

function toRule(row: RuleRow): SignInRule {
  return { ...row, providerId: row.providerId ?? 0, userGroupId: row.userGroupId ?? 0 };
}

function report(unit: UnitOfWork<Tables>, type: string, row: RuleRow): { rule: SignInRule } {
  const { id, createdAt: _createdAt, updatedAt: _updatedAt, ...fields } = row;
  unit.changed('rule', id);
  unit.audit({ type, target: auditTarget('rule', id, row.name), details: changedFields(fields) });
  return { rule: toRule(row) };
}

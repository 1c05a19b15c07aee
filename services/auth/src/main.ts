import { AdmissionServiceDefinition } from '@waypost/proto/auth/v1/admission';
import { ApiKeyServiceDefinition } from '@waypost/proto/auth/v1/api_keys';
import { BudgetLeaseServiceDefinition } from '@waypost/proto/auth/v1/budget_leases';
import { BudgetServiceDefinition } from '@waypost/proto/auth/v1/budgets';
import { AgentGrantServiceDefinition } from '@waypost/proto/auth/v1/agent_grants';
import { GroupServiceDefinition } from '@waypost/proto/auth/v1/groups';
import { ProxyGrantServiceDefinition } from '@waypost/proto/auth/v1/proxy_grants';
import { SessionServiceDefinition } from '@waypost/proto/auth/v1/sessions';
import { UserServiceDefinition } from '@waypost/proto/auth/v1/users';
import { TargetServiceDefinition } from '@waypost/proto/registry/v1/targets';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { repeat, waitFor } from '@waypost/runtime/background';
import { traceChanges } from '@waypost/runtime/changes';
import { CHANGES, KEY_USE } from '@waypost/runtime/nats/streams';
import { foldCounts } from '@waypost/runtime/postgres/blocks';
import { Outbox } from '@waypost/runtime/postgres/outbox';
import type { Service } from '@waypost/runtime/service';

import { admissionHandlers } from './admission/handlers.ts';
import { apiKeyHandlers } from './api-keys/handlers.ts';
import { countKeyUse } from './api-keys/use-reports.ts';
import { budgetHandlers } from './budgets/handlers.ts';
import { forfeitSilentLeases, syncLease } from './budgets/leases.ts';
import { grantHandlers } from './grants/agents.ts';
import { proxyGrantHandlers } from './grants/proxies.ts';
import { groupHandlers } from './groups/handlers.ts';
import { deleteExpiredRows } from './housekeeping.ts';
import { initialSchema } from './migrations/0001-initial.ts';
import { proxiesSchema } from './migrations/0002-proxies.ts';
import { budgetAlertsSchema } from './migrations/0003-budget-alerts.ts';
import { oauthSchema } from './migrations/0004-oauth.ts';
import { keyCountsSchema } from './migrations/0005-key-counts.ts';
import { startOauth } from './oauth/start.ts';
import { loadOwnKeys } from './own-keys.ts';
import { sessionHandlers } from './sessions/handlers.ts';
import { Tokens } from './sessions/tokens.ts';
import { authSettings } from './settings.ts';
import { SigningKeys } from './signing-keys.ts';
import type { Tables } from './tables.ts';
import { deleteGrantsOfDeletedTargets } from './targets.ts';
import { provideApplyUser } from './users/apply-user.ts';
import { createFirstAdmin } from './users/first-admin.ts';
import { userHandlers } from './users/handlers.ts';

const HOUSEKEEPING_MS = 60_000;
const LEASE_CHECK_MS = 5000;

export const service: Service<Tables, typeof authSettings> = {
  name: 'auth',
  settings: authSettings,
  migrations: {
    '0001-initial': initialSchema,
    '0002-proxies': proxiesSchema,
    '0003-budget-alerts': budgetAlertsSchema,
    '0004-oauth': oauthSchema,
    '0005-key-counts': keyCountsSchema,
  },

  async start(context) {
    const { settings, log, db, bus, peers, rpc, resources } = context;
    const store = { db, outbox: resources.use(new Outbox(db, bus, log)) };
    const vault = peers.client(VaultServiceDefinition);
    const { pepper, recordKey } = await waitFor('token-vault', log, () => loadOwnKeys(vault));
    const keys = await waitFor('token-vault', log, () =>
      SigningKeys.open(store, vault, settings.JWT_RSA_PRIVATE_KEY),
    );
    const tokens = new Tokens({
      keys,
      publicUrl: settings.WAYPOST_PUBLIC_URL,
      lifetimeSeconds: settings.WAYPOST_TOKEN_LIFETIME_SECONDS,
    });
    const targets = peers.client(TargetServiceDefinition);
    await createFirstAdmin(store, settings.WAYPOST_ADMIN_PASSWORD);
    await provideApplyUser(store, settings.WAYPOST_APPLY_PASSWORD);

    rpc.add(SessionServiceDefinition, sessionHandlers({ ...store, tokens, keys }));
    rpc.add(UserServiceDefinition, userHandlers(store));
    rpc.add(GroupServiceDefinition, groupHandlers(store));
    rpc.add(ApiKeyServiceDefinition, apiKeyHandlers({ ...store, pepper, targets }));
    rpc.add(AgentGrantServiceDefinition, grantHandlers({ ...store, targets }));
    rpc.add(ProxyGrantServiceDefinition, proxyGrantHandlers({ ...store, targets }));
    rpc.add(BudgetServiceDefinition, budgetHandlers(store));
    rpc.add(BudgetLeaseServiceDefinition, {
      syncBudget: (request) => syncLease(store, request),
    });

    const oauth = startOauth(context, {
      ...store,
      vault,
      targets,
      keys,
      tokens,
      pepper,
      recordKey,
    });
    const limits = {
      flow: settings.WAYPOST_OAUTH_FLOW_LIMIT,
      token: settings.WAYPOST_OAUTH_TOKEN_LIMIT,
      management: settings.WAYPOST_OAUTH_MANAGEMENT_LIMIT,
      audit: settings.WAYPOST_OAUTH_AUDIT_LIMIT,
    };
    rpc.add(
      AdmissionServiceDefinition,
      admissionHandlers({ db, pepper, tokens, limits, ...oauth }),
    );

    resources.use(bus.consume(KEY_USE, (messages) => countKeyUse(db, messages)));
    resources.use(
      bus.consume(CHANGES, (messages) =>
        traceChanges(messages, async () => {
          await deleteGrantsOfDeletedTargets(db, messages);
          await oauth.onChanges(messages);
        }),
      ),
    );
    const housekeeping = { task: 'delete expired rows', everyMs: HOUSEKEEPING_MS, log };
    resources.use(repeat(housekeeping, () => deleteExpiredRows(db)));
    const folding = { ...housekeeping, task: 'fold the counts of API keys' };
    resources.use(repeat(folding, () => foldCounts(db, 'auth.api_key_counts', ['block'])));
    const leaseCheck = {
      task: 'close the budget leases of lost routers',
      everyMs: LEASE_CHECK_MS,
      log,
    };
    resources.use(repeat(leaseCheck, () => forfeitSilentLeases(store)));
  },
};

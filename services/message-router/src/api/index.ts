// The REST face of the other services. A route validates, calls an RPC as the caller, and shapes
// the reply. Whether the caller may do so is for the service that owns the RPC to say.
import type { Caller } from '@waypost/proto/common/v1/common';
import type { Peers } from '@waypost/runtime/grpc/client';
import type { Credential } from '@waypost/wire/credentials';
import type { FastifyRequest } from 'fastify';

import { SessionCookie } from '../console/session-cookie.ts';
import type { Letters } from '../delivery/mailbox/letters.ts';
import type { App } from '../http/app.ts';
import { originOf } from '../http/origin.ts';
import { traceRequests } from '../http/trace-requests.ts';
import type { Senders } from '../identity/senders.ts';
import { anonymous, authenticateUnscoped } from '../pipeline/authenticate.ts';
import type { McpHub } from '../protocols/mcp-hub/hub.ts';
import type { AuditRecorder } from '../reporting/audit-recorder.ts';
import { recordIfRefusal } from '../reporting/refusals.ts';
import type { Views } from '../views/views.ts';
import { addAccessRoutes } from './access.ts';
import { addAgentSecretRoutes, addOwnSecretRoute } from './agent-secrets.ts';
import { addAgentRoutes } from './agents.ts';
import { addApiKeyRoutes } from './api-keys.ts';
import { addAuditExportRoutes } from './audit-exports.ts';
import { addAuditReportRoutes } from './audit-reports.ts';
import { addAuditVerificationRoute } from './audit-verification.ts';
import { addAuditRoutes } from './audit.ts';
import { addBudgetRoutes } from './budgets.ts';
import { addCallLogRoutes } from './call-logs.ts';
import {
  addConsoleSessionRoutes,
  addConsoleSignInRoutes,
  isSignedOutVisit,
} from './console-session.ts';
import { addGroupRoutes } from './groups.ts';
import { addIdentityRoutes } from './identities.ts';
import { addMailboxRoutes } from './mailboxes.ts';
import { addMasterKeyRoutes } from './master-key.ts';
import { addOauthManagementRoutes } from './oauth/index.ts';
import { addProviderSignInRoutes } from './oauth/sign-in.ts';
import { addPeerRoutes } from './peers.ts';
import { addPersonaKeyRoutes, addPersonaRoutes } from './personas.ts';
import { addPolicyRoutes } from './policies.ts';
import { addPriceRoutes } from './prices.ts';
import { addOwnerRoutes } from './profiles/index.ts';
import { addProxyRoutes, type ProxyRouteDependencies } from './proxies.ts';
import { addProxyAccessRoutes } from './proxy-access.ts';
import { addProxyOfferRoutes } from './proxy-offers.ts';
import { addProxyPolicyRoutes } from './proxy-policies.ts';
import { addProxyStatusRoutes } from './proxy-status.ts';
import { requestDuration } from './request-duration.ts';
import { addSecretRoutes } from './secrets.ts';
import { addSessionRoutes, addSignInRoutes } from './sessions.ts';
import { addTrafficRoutes } from './traffic.ts';
import { addUsageRoutes } from './usage.ts';
import { addUserRoutes } from './users.ts';
import { addWebhookRoutes } from './webhooks.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on the management routes. */
    caller: Caller;
  }
}

interface Dependencies extends ProxyRouteDependencies {
  peers: Peers;
  views: Views;
  hasProfiles: boolean;
  recorder: AuditRecorder;
  senders: Senders;
  letters: Letters;
  mcpHub: McpHub;
}

export async function addManagementApi(app: App, deps: Dependencies): Promise<void> {
  const cookie = new SessionCookie(deps.publicUrl);
  await app.register(async (api: App) => {
    api.decorateRequest('caller');
    traceRequests(api, routeName);
    api.addHook('onRequest', (request, reply, next) => {
      request.caller = anonymous(originOf(request));
      reply.header('cache-control', 'no-store');
      next();
    });
    api.addHook('onResponse', (request, reply, next) => {
      const labels = { route: routeName(request), status: reply.statusCode };
      requestDuration.observe(labels, reply.elapsedTime / 1000);
      next();
    });

    addSignInRoutes(api, deps.clients);
    addProviderSignInRoutes(api, deps.peers, deps.publicUrl);
    addConsoleSignInRoutes(api, deps.peers, cookie);
    await api.register((guarded: App, _options, next) => {
      guard(guarded, deps, {
        credentialIn: (headers) => cookie.credentialIn(headers),
        isRoutine: (request) => isSignedOutVisit(request, cookie),
      });
      addConsoleSessionRoutes(guarded, deps.peers, cookie);
      addGuardedRoutes(guarded, deps);
      addProxyOfferRoutes(guarded, deps, cookie);
      next();
    });
    // Only here does an agent's own JWT count as a credential.
    await api.register((forAgents: App, _options, next) => {
      guard(forAgents, deps, { credentialIn: (headers) => deps.senders.credentialIn(headers) });
      addOwnSecretRoute(forAgents, deps.peers);
      next();
    });
  });
}

interface Guard {
  credentialIn: (
    headers: FastifyRequest['headers'],
  ) => Credential | undefined | Promise<Credential | undefined>;
  /** True for a request whose refusal is expected, and so is not audited. */
  isRoutine?: (request: FastifyRequest) => boolean;
}

/** Every route added after this needs a credential, checked before its body is read. */
function guard(
  api: App,
  { views, recorder }: Dependencies,
  { credentialIn, isRoutine }: Guard,
): void {
  api.addHook('onRequest', async (request) => {
    await authenticateUnscoped(request, await credentialIn(request.headers), views);
  });
  api.addHook('onError', (request, _reply, error, next) => {
    if (!isRoutine?.(request)) {
      recordIfRefusal(recorder, error, { route: routeName(request), caller: request.caller });
    }
    next();
  });
}

function addGuardedRoutes(api: App, deps: Dependencies): void {
  const { peers } = deps;
  if (deps.hasProfiles) addOwnerRoutes(api, peers);
  addSessionRoutes(api, peers);
  addUserRoutes(api, peers);
  addOauthManagementRoutes(api, peers);
  addGroupRoutes(api, peers);
  addApiKeyRoutes(api, peers);
  addAgentRoutes(api, peers);
  addMailboxRoutes(api, peers, deps.letters);
  addAccessRoutes(api, peers);
  addIdentityRoutes(api, peers);
  addPersonaKeyRoutes(api, peers);
  addPersonaRoutes(api, peers);
  addPeerRoutes(api, peers);
  addProxyRoutes(api, deps);
  addProxyStatusRoutes(api, deps);
  addProxyAccessRoutes(api, peers);
  addPolicyRoutes(api, peers);
  addProxyPolicyRoutes(api, peers);
  addBudgetRoutes(api, deps.clients);
  addPriceRoutes(api, peers);
  addUsageRoutes(api, peers);
  addTrafficRoutes(api, peers);
  addSecretRoutes(api, peers);
  addAgentSecretRoutes(api, peers);
  addMasterKeyRoutes(api, peers);
  addWebhookRoutes(api, peers);
  addCallLogRoutes(api, peers);
  addAuditRoutes(api, peers);
  addAuditReportRoutes(api, peers);
  addAuditExportRoutes(api, peers);
  addAuditVerificationRoute(api, peers);
}

/** The route's pattern, never its URL, which is the caller's text. */
function routeName({ method, routeOptions }: FastifyRequest): string {
  return `${method} ${routeOptions.url}`;
}

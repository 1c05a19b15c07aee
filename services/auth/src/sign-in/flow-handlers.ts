import type { SignInServiceDefinition } from '@waypost/proto/auth/v1/sign_in';
import type { Caller } from '@waypost/proto/common/v1/common';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { REFRESH_DEADLINE_MS } from '@waypost/runtime/grpc/deadlines';
import { PROVIDER } from '@waypost/runtime/provider-client';
import { WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { storableText } from '@waypost/wire/text';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import type { OauthServer } from '../oauth/server.ts';
import type { Providers } from '../providers/providers.ts';
import { findLiveSession, type SessionRow } from '../sessions/holder.ts';
import type { Tokens } from '../sessions/tokens.ts';
import { type AdmissionDependencies, admit } from './admit.ts';
import type { Flow, Flows } from './flows.ts';
import { identify } from './identity.ts';
import { endSession, toProviderSession } from './sessions.ts';

const MAX_PROVIDER_WORDS = 300;

const beginRequest = z.object({
  providerId: field.id,
  userGroupId: field.id.optional(),
  redirectUri: field.httpUrl.optional(),
  fromBrowser: z.boolean(),
  forConsole: z.boolean(),
});

const completeRequest = z.object({ query: z.string().max(16_384), cookies: z.string() });
const tokenRequest = z.object({ token: oauthField.sessionToken });

export type FlowHandlers = Pick<
  Handlers<SignInServiceDefinition>,
  | 'beginSignIn'
  | 'completeSignIn'
  | 'validateSession'
  | 'refreshProviderTokens'
  | 'signOut'
  | 'getSignInHealth'
  | 'listSignInOptions'
>;

interface Dependencies extends AdmissionDependencies {
  providers: Providers;
  flows: Flows;
  tokens: Tokens;
  server: OauthServer;
}

export function flowHandlers(deps: Dependencies): FlowHandlers {
  const { db, providers, flows, tokens, server, connections } = deps;

  async function requireSession(request: { token: string }) {
    const claims = await tokens.verify(parseRequest(tokenRequest, request).token);
    const session = claims && (await findLiveSession(db, claims.sessionId));
    if (!session?.providerId) throw sessionExpired();
    return { session, expiresAt: claims?.expiresAt };
  }

  return {
    async beginSignIn(request) {
      const input = parseRequest(beginRequest, request);
      const { providerId, userGroupId, redirectUri, fromBrowser, forConsole } = input;
      const provider = await providers.requireEnabled(providerId);
      if (redirectUri && redirectUri !== provider.redirectUri) {
        throw new WaypostError(
          'BAD_REQUEST',
          `redirect_uri must be the provider's: ${provider.redirectUri}`,
        );
      }
      return flows.begin(
        provider,
        { userGroupId, forConsole },
        { fromBrowser: fromBrowser || forConsole },
      );
    },

    async completeSignIn(request, { caller }) {
      const { query, cookies } = parseRequest(completeRequest, request);
      const callback = new URLSearchParams(query);
      const flow = await flows.take(callback.get('state') ?? '', cookies);
      const signingIn = signIn(deps, caller, flow, callback);
      if (flow.client) {
        // A refusal is for the client to hear, at its redirect.
        const outcome = await signingIn.catch((error: unknown) => {
          if (error instanceof WaypostError) return error;
          throw error;
        });
        return { location: await server.resume(flow.client, outcome) };
      }
      const session = await signingIn;
      const user = {
        id: session.userId,
        username: session.username,
        role: session.role as field.Role,
      };
      const issued = await tokens.issue(user, session);
      return { session: toProviderSession(session), forConsole: flow.forConsole, ...issued };
    },

    async validateSession(request) {
      const { session, expiresAt } = await requireSession(request);
      return { session: toProviderSession(session), expiresAt };
    },

    async refreshProviderTokens(request) {
      const { connectionId } = (await requireSession(request)).session;
      const renewal = { connectionId: connectionId ?? undefined, renew: true };
      const renewed = await connections.getAccessToken(renewal, {
        deadlineMs: REFRESH_DEADLINE_MS,
      });
      if (renewed.token) return {};
      throw new WaypostError(
        'TOKEN_REFRESH_FAILED',
        `${PROVIDER} has ended the grant; sign in again`,
      );
    },

    async signOut(request, { caller }) {
      const { session } = await requireSession(request);
      await endSession(deps, caller, session.id, 'signed out');
      return {};
    },

    async getSignInHealth() {
      return { enabledProviders: (await providers.enabled()).length };
    },

    async listSignInOptions() {
      return { options: (await providers.enabled()).map(({ id, name }) => ({ id, name })) };
    },
  };
}

async function signIn(
  deps: Dependencies,
  caller: Caller,
  flow: Flow,
  callback: URLSearchParams,
): Promise<SessionRow> {
  const { providers } = deps;
  const error = callback.get('error');
  if (error) {
    const words = [error, callback.get('error_description')].filter(Boolean).join(': ');
    throw new WaypostError(
      'FORBIDDEN',
      `${PROVIDER} refused: ${storableText(words, MAX_PROVIDER_WORDS)}`,
    );
  }
  if (!callback.get('code')) throw new WaypostError('BAD_REQUEST', 'code is required');

  const provider = await providers.requireEnabled(flow.providerId);
  const client = await providers.clientOf(provider);
  const { tokens, claims } = await client.redeem(callback, flow.challenge);
  const identity = await identify(
    { provider, accessToken: tokens.accessToken, claims },
    providers.fetch,
  );
  return admit(deps, { caller, provider, flow, identity, tokens });
}

function sessionExpired(): WaypostError {
  return new WaypostError(
    'SESSION_EXPIRED',
    'The session token is not valid, or its session has ended',
  );
}

import { AccountServiceDefinition } from '@waypost/proto/auth/v1/account';
import { OauthEndpointServiceDefinition } from '@waypost/proto/auth/v1/oauth_endpoints';
import { OauthServerServiceDefinition } from '@waypost/proto/auth/v1/oauth_server';
import { ProviderServiceDefinition } from '@waypost/proto/auth/v1/providers';
import { SignInServiceDefinition } from '@waypost/proto/auth/v1/sign_in';
import { SignInRuleServiceDefinition } from '@waypost/proto/auth/v1/sign_in_rules';
import { ConnectionServiceDefinition } from '@waypost/proto/vault/v1/connections';
import { repeat } from '@waypost/runtime/background';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import { OutboundClient } from '@waypost/runtime/outbound/client';
import { guardedFetch } from '@waypost/runtime/outbound/fetch';
import { PROVIDER } from '@waypost/runtime/provider-client';
import type { ServiceContext } from '@waypost/runtime/service';
import type { Vault } from '@waypost/runtime/vault';

import type { OwnKeys } from '../own-keys.ts';
import { providerHandlers } from '../providers/handlers.ts';
import { Providers } from '../providers/providers.ts';
import { ruleHandlers } from '../rules/handlers.ts';
import type { Tokens } from '../sessions/tokens.ts';
import type { authSettings } from '../settings.ts';
import { accountHandlers } from '../sign-in/account-handlers.ts';
import { flowHandlers } from '../sign-in/flow-handlers.ts';
import { Flows } from '../sign-in/flows.ts';
import { providerSessionHandlers } from '../sign-in/session-handlers.ts';
import { endSessionsThatLostTheirUse, sweep } from '../sign-in/sweep.ts';
import type { SigningKeys } from '../signing-keys.ts';
import type { Store, Tables } from '../tables.ts';
import type { Targets } from '../targets.ts';
import { AccessTokens } from './access-tokens.ts';
import { clientHandlers } from './clients.ts';
import { Records } from './records.ts';
import { Resources } from './resources.ts';
import { OauthServer } from './server.ts';

const SWEEP_MS = 5000;

interface Parts extends Store, OwnKeys {
  vault: Vault;
  targets: Targets;
  keys: SigningKeys;
  tokens: Tokens;
}

/** Serves sign-in with providers, and the OAuth server that is built on it. */
export function startOauth(context: ServiceContext<Tables, typeof authSettings>, parts: Parts) {
  const { settings, log, peers, rpc, resources } = context;
  const { db, vault, keys } = parts;
  const publicUrl = settings.WAYPOST_PUBLIC_URL;
  const fetchFor = (source: 'admin' | 'caller', who: string) =>
    guardedFetch(resources.use(new OutboundClient(source, settings)), who);

  const records = new Records(db, parts.recordKey);
  const providers = new Providers({ db, vault, publicUrl, fetch: fetchFor('admin', PROVIDER) });
  const accessTokens = new AccessTokens(parts, records, parts.pepper);
  const deps = {
    ...parts,
    records,
    providers,
    accessTokens,
    publicUrl,
    log,
    flows: new Flows(records, providers, publicUrl),
    resources: new Resources(parts.targets, publicUrl),
    connections: peers.client(ConnectionServiceDefinition),
    fetchForClients: fetchFor('caller', "The client's server"),
    accessTokenSeconds: settings.WAYPOST_ACCESS_TOKEN_SECONDS,
  };
  const server = new OauthServer(deps);

  const listKeys = async () =>
    (await keys.list()).map((key) => ({ ...key, retiredAt: key.retiredAt ?? undefined }));
  rpc.add(ProviderServiceDefinition, providerHandlers(deps));
  rpc.add(SignInRuleServiceDefinition, ruleHandlers(deps));
  rpc.add(SignInServiceDefinition, {
    ...flowHandlers({ ...deps, server }),
    ...providerSessionHandlers(deps, providers),
  });
  rpc.add(AccountServiceDefinition, accountHandlers(deps, parts.targets));
  rpc.add(OauthEndpointServiceDefinition, { serve: (request) => server.serve(request) });
  rpc.add(OauthServerServiceDefinition, {
    ...clientHandlers(deps, records),
    listSigningKeys: async () => ({ keys: await listKeys() }),
    async rotateSigningKey(_request, { caller }) {
      const kid = await keys.rotate(caller);
      return { key: (await listKeys()).find((key) => key.kid === kid) };
    },
  });

  const sweeps = resources.use(
    repeat({ task: 'tidy up after sessions', everyMs: SWEEP_MS, log }, () => sweep(deps)),
  );
  async function onChanges(messages: BusMessage[]): Promise<void> {
    await endSessionsThatLostTheirUse(deps, messages);
    // Many kinds of change end sessions, and their tokens should not outlast them.
    if (messages.some(({ publisher }) => publisher === 'auth')) sweeps.wake();
  }
  return { providers, accessTokens, onChanges };
}

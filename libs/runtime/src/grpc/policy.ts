// Who may call each RPC. The service that owns an RPC enforces its row; one without a row is
// refused to everybody. One that the router makes on a caller's behalf is on the public gRPC port.
import { type Role, ROLES, STAFF_ROLES } from '@waypost/wire/fields';

import { IDENTITIES, type Identity, type ServiceName } from '../identity.ts';

export interface Rule {
  /** The processes that may make the call. */
  from: readonly Identity[];
  /** On whose behalf they may make it. Absent if they make it on their own. */
  onBehalfOf?: readonly (Role | 'apikey' | 'anonymous' | 'profile')[];
}

const router = ['message-router'] as const;

/** The router reads no credential for these. */
const open: Rule = { from: router, onBehalfOf: ['anonymous'] };
const anyone: Rule = { from: router, onBehalfOf: [...ROLES, 'apikey', 'anonymous'] };
const keys: Rule = { from: router, onBehalfOf: ['apikey'] };
const keysAndUsers: Rule = { from: router, onBehalfOf: [...ROLES, 'apikey'] };
const signedIn: Rule = { from: router, onBehalfOf: ROLES };
/** A profile's owner is a user, or has signed with a key of the profile's. */
const owners: Rule = { from: router, onBehalfOf: [...ROLES, 'profile'] };
const staff: Rule = { from: router, onBehalfOf: STAFF_ROLES };
const operators: Rule = { from: router, onBehalfOf: ['admin', 'operator'] };
const admins: Rule = { from: router, onBehalfOf: ['admin'] };

const internal = (...from: Identity[]): Rule => ({ from });
/** `waypost up` makes this call too, for the demo or for one of its flags. */
const andLauncher = (rule: Rule): Rule => ({ ...rule, from: [...rule.from, 'launcher'] });

interface ServicePolicy {
  /** The process that serves these RPCs. Absent if every process does. */
  owner?: ServiceName;
  rules: Record<string, Rule>;
}

const reflection: ServicePolicy = { rules: { ServerReflectionInfo: internal(...IDENTITIES) } };

export const WHO_MAY_CALL: Record<string, ServicePolicy> = {
  'waypost.auth.v1.SessionService': {
    owner: 'auth',
    rules: {
      Login: open,
      GetJwks: open,
      RefreshToken: signedIn,
      Logout: signedIn,
      GetCurrentUser: signedIn,
      ChangePassword: signedIn,
    },
  },
  'waypost.auth.v1.SignInService': {
    owner: 'auth',
    rules: {
      BeginSignIn: open,
      CompleteSignIn: open,
      ValidateSession: open,
      RefreshProviderTokens: open,
      SignOut: open,
      GetSignInHealth: open,
      ListSignInOptions: open,
      ListProviderSessions: admins,
      RevokeProviderSession: admins,
      GetSessionStatistics: admins,
      DeleteExpiredSessions: admins,
    },
  },
  'waypost.auth.v1.AccountService': {
    owner: 'auth',
    rules: {
      ListConnectedAccounts: signedIn,
      DisconnectAccount: signedIn,
      ListConsents: signedIn,
      RevokeConsent: signedIn,
    },
  },
  'waypost.auth.v1.ProviderService': {
    owner: 'auth',
    rules: {
      GetProvider: admins,
      ListProviders: admins,
      ListProviderTemplates: admins,
      CreateProvider: admins,
      UpdateProvider: admins,
      CompareProviderSecret: admins,
      DeleteProvider: admins,
    },
  },
  'waypost.auth.v1.SignInRuleService': {
    owner: 'auth',
    rules: {
      ListSignInRules: admins,
      CreateSignInRule: admins,
      UpdateSignInRule: admins,
      DeleteSignInRule: admins,
    },
  },
  'waypost.auth.v1.OauthServerService': {
    owner: 'auth',
    rules: {
      ListOauthClients: admins,
      CreateOauthClient: admins,
      DeleteOauthClient: admins,
      ListSigningKeys: admins,
      RotateSigningKey: admins,
    },
  },
  'waypost.auth.v1.OauthEndpointService': {
    owner: 'auth',
    rules: { Serve: internal('message-router') },
  },
  'waypost.auth.v1.UserService': {
    owner: 'auth',
    rules: {
      GetUser: admins,
      ListUsers: andLauncher(admins),
      CreateUser: andLauncher(admins),
      UpdateUser: andLauncher(admins),
      DeleteUser: admins,
    },
  },
  'waypost.auth.v1.GroupService': {
    owner: 'auth',
    rules: {
      GetGroup: staff,
      ListGroups: andLauncher(staff),
      CreateGroup: andLauncher(admins),
      UpdateGroup: admins,
      DeleteGroup: admins,
    },
  },
  'waypost.auth.v1.ApiKeyService': {
    owner: 'auth',
    rules: {
      GetApiKey: staff,
      ListApiKeys: staff,
      CreateApiKey: andLauncher(admins),
      RevokeApiKey: admins,
      DeleteApiKey: admins,
    },
  },
  'waypost.auth.v1.AgentGrantService': {
    owner: 'auth',
    rules: {
      ListAgentGrants: admins,
      ListGroupAgentGrants: admins,
      CreateAgentGrant: andLauncher(admins),
      UpdateAgentGrant: admins,
      DeleteAgentGrant: admins,
    },
  },
  'waypost.auth.v1.ProxyGrantService': {
    owner: 'auth',
    rules: {
      ListProxyGrants: admins,
      CreateProxyGrant: admins,
      UpdateProxyGrant: admins,
      DeleteProxyGrant: admins,
    },
  },
  'waypost.auth.v1.BudgetService': {
    owner: 'auth',
    rules: { GetBudgetStatus: staff, ResetBudget: admins },
  },
  'waypost.auth.v1.BudgetLeaseService': {
    owner: 'auth',
    rules: { SyncBudget: internal('message-router') },
  },
  'waypost.auth.v1.AdmissionService': {
    owner: 'auth',
    rules: {
      ResolveApiKey: internal('message-router'),
      ResolveSession: internal('message-router'),
      ResolveProvider: internal('registry', 'token-vault'),
      HasGroup: internal('registry'),
      FindConnections: internal('token-vault'),
      CountRequest: internal('message-router'),
      ResolveGrant: internal('message-router'),
      ResolveProxyGrant: internal('message-router'),
      LeaseQuota: internal('message-router'),
      SettleQuota: internal('message-router'),
      ListUnannouncedChanges: internal('message-router'),
      ListGrantedTargets: internal('message-router', 'registry'),
    },
  },
  'waypost.registry.v1.AgentService': {
    owner: 'registry',
    rules: {
      GetAgent: keysAndUsers,
      GetAgentSourceCard: admins,
      CompareAgentCredential: admins,
      ListAgents: andLauncher(anyone),
      RecordHeartbeat: keys,
      SyncAgentCard: operators,
      SetAgentStatus: operators,
      PreviewAgentCard: admins,
      CreateAgent: andLauncher(admins),
      UpdateAgent: andLauncher(admins),
      DeleteAgent: admins,
    },
  },
  'waypost.registry.v1.ProxyService': {
    owner: 'registry',
    rules: {
      GetProxy: keysAndUsers,
      ListProxies: keysAndUsers,
      SetProxyRunning: operators,
      CreateProxy: admins,
      UpdateProxy: admins,
      CompareProxyCredential: admins,
      DeleteProxy: admins,
    },
  },
  'waypost.registry.v1.PolicyService': {
    owner: 'registry',
    rules: {
      // An API key learns a policy's name, never what its rules look for.
      ListPolicies: keysAndUsers,
      GetPolicy: staff,
      ValidatePolicy: admins,
      TestPolicy: admins,
      CreatePolicy: admins,
      ReplacePolicy: admins,
      DeletePolicy: admins,
    },
  },
  'waypost.registry.v1.PriceService': {
    owner: 'registry',
    rules: {
      GetPrice: staff,
      ListPriceOverrides: staff,
      PutPriceOverride: admins,
      DeletePriceOverride: admins,
    },
  },
  'waypost.registry.v1.IdentityService': {
    owner: 'registry',
    rules: { GetAgentIdentity: admins, SetAgentIdentity: admins },
  },
  'waypost.registry.v1.PersonaService': {
    owner: 'registry',
    rules: {
      ListPersonaKeys: staff,
      ListPersonas: staff,
      TrustPersonaKey: admins,
      RevokePersonaKey: admins,
      CreatePersona: admins,
      AssignPersona: admins,
    },
  },
  'waypost.registry.v1.PeerService': {
    owner: 'registry',
    rules: { ListPeers: admins, CreatePeer: admins, SyncPeer: admins, DeletePeer: admins },
  },
  'waypost.registry.v1.DirectoryService': {
    owner: 'registry',
    rules: {
      Register: internal('message-router'),
      Deregister: internal('message-router'),
      NoteAlive: internal('message-router'),
      ListEntries: internal('message-router'),
      ResolvePeer: internal('message-router'),
      ImportEntries: internal('message-router'),
    },
  },
  'waypost.registry.v1.TargetService': {
    owner: 'registry',
    rules: {
      ResolveAgent: internal('message-router', 'auth', 'token-vault'),
      ResolveProxies: internal('message-router', 'auth'),
      ListProxyPorts: internal('message-router', 'auth'),
      ResolvePolicy: internal('message-router'),
      ResolvePrice: internal('message-router'),
    },
  },
  'waypost.vault.v1.SecretService': {
    owner: 'token-vault',
    rules: { ListSecrets: admins, PutSecret: admins, CompareSecret: admins, DeleteSecret: admins },
  },
  'waypost.vault.v1.AgentSecretService': {
    owner: 'token-vault',
    rules: { ListAgentSecrets: admins, PutAgentSecret: admins, DeleteAgentSecret: admins },
  },
  'waypost.vault.v1.OwnSecretService': {
    owner: 'token-vault',
    rules: { ReadOwnSecret: internal('message-router') },
  },
  'waypost.vault.v1.MasterKeyService': {
    owner: 'token-vault',
    rules: { GetMasterKeyStatus: andLauncher(admins) },
  },
  'waypost.vault.v1.VaultService': {
    owner: 'token-vault',
    rules: {
      StoreValue: internal('message-router', 'registry', 'auth', 'audit', 'profile'),
      CompareValue: internal('registry'),
      ReadValue: internal('message-router', 'registry', 'auth', 'audit', 'profile'),
    },
  },
  'waypost.vault.v1.ConnectionService': {
    owner: 'token-vault',
    rules: {
      StoreTokens: internal('auth'),
      HasTokens: internal('auth'),
      GetAccessToken: internal('message-router', 'auth'),
    },
  },
  'waypost.profile.v1.ProfileService': {
    owner: 'profile',
    rules: {
      CreateProfile: signedIn,
      ImportProfile: signedIn,
      ListProfiles: signedIn,
      GetProfile: signedIn,
      ExportProfile: signedIn,
      UpdateProfile: signedIn,
      DeleteMemory: signedIn,
      EraseProfile: signedIn,
    },
  },
  'waypost.profile.v1.ConsentService': {
    owner: 'profile',
    rules: {
      PutConsentPolicy: signedIn,
      DeleteConsentPolicy: signedIn,
      ListReceipts: signedIn,
      RevokeReceipt: signedIn,
      UnblockAgent: signedIn,
      CreateConnection: signedIn,
      ListAccesses: signedIn,
    },
  },
  'waypost.profile.v1.ProposalService': {
    owner: 'profile',
    rules: { ListProposals: owners, ReviewProposal: owners },
  },
  'waypost.profile.v1.VisitService': {
    owner: 'profile',
    rules: {
      ResolveConnection: internal('message-router'),
      ListOwnerKeys: internal('message-router'),
      RequestAccess: internal('message-router'),
      ReadProfile: internal('message-router'),
      ListMemories: internal('message-router'),
      ProposeMemory: internal('message-router'),
    },
  },
  'waypost.audit.v1.AuditLogService': {
    owner: 'audit',
    rules: { ListRecords: admins, ListAgentCalls: admins, ListProxyCalls: admins },
  },
  'waypost.audit.v1.AuditProofService': {
    owner: 'audit',
    rules: { GetCheckpoint: admins, ExportChain: admins, VerifyChain: admins },
  },
  'waypost.audit.v1.AuditReportService': {
    owner: 'audit',
    rules: {
      ListCalls: admins,
      ExportCalls: admins,
      GetCall: admins,
      ListCallers: admins,
      ListTopTools: admins,
      GetCallStats: admins,
    },
  },
  'waypost.audit.v1.UsageService': {
    owner: 'audit',
    rules: { GetUsageReport: staff, GetProxyTraffic: staff, GetCallSeries: staff },
  },
  'waypost.audit.v1.WebhookService': {
    owner: 'audit',
    rules: {
      GetWebhook: admins,
      ListWebhooks: admins,
      CreateWebhook: admins,
      UpdateWebhook: admins,
      DeleteWebhook: admins,
      RotateWebhookSecret: admins,
      TestWebhook: admins,
      ListWebhookDeliveries: admins,
    },
  },
  'grpc.health.v1.Health': {
    rules: {
      Check: internal(...IDENTITIES),
      List: internal(...IDENTITIES),
      Watch: internal(...IDENTITIES),
    },
  },
  'grpc.reflection.v1.ServerReflection': reflection,
  'grpc.reflection.v1alpha.ServerReflection': reflection,
};

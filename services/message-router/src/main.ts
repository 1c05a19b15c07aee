import { setMaxListeners } from 'node:events';

import { AdmissionServiceDefinition } from '@waypost/proto/auth/v1/admission';
import { BudgetLeaseServiceDefinition } from '@waypost/proto/auth/v1/budget_leases';
import { TargetServiceDefinition } from '@waypost/proto/registry/v1/targets';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { waitFor } from '@waypost/runtime/background';
import { serverCredentials } from '@waypost/runtime/grpc/credentials';
import { AUDIT } from '@waypost/runtime/nats/streams';
import { OutboundClient } from '@waypost/runtime/outbound/client';
import type { Service } from '@waypost/runtime/service';
import { gatewayAddresses } from '@waypost/runtime/settings/common';
import { loadPublicTls } from '@waypost/runtime/tls/public';

import { ManagementClients } from './api/clients.ts';
import { managementService } from './api/grpc/service.ts';
import { addManagementApi } from './api/index.ts';
import { Cards } from './cards/cards.ts';
import { addCardRoutes } from './cards/routes.ts';
import { addConsoleRoutes } from './console/routes.ts';
import { ProxyClient } from './delivery/proxy-client.ts';
import { Tunnels } from './delivery/tunnel/tunnels.ts';
import { UserTokens } from './delivery/user-tokens.ts';
import { serveGrpc } from './grpc/server.ts';
import { withHealthAndReflection } from './grpc/standard-services.ts';
import { BrowserOrigins } from './http/browser-origins.ts';
import { addHealthRoute } from './http/health.ts';
import { PublicPorts } from './http/public-ports.ts';
import { createApp, serveUntilDisposed } from './http/server.ts';
import { AgentCalls } from './hub/calls.ts';
import { startHub } from './hub/start.ts';
import { Marks } from './identity/marks.ts';
import { selfOf } from './identity/self.ts';
import { CallMetrics } from './metrics/calls.ts';
import { reportRouter } from './metrics/router.ts';
import { tasksSchema } from './migrations/0001-tasks.ts';
import { marksSchema } from './migrations/0002-marks.ts';
import { addOauthServer } from './oauth/routes.ts';
import { ShedSampler } from './overload/refusals.ts';
import { Room } from './overload/room.ts';
import { Turns } from './overload/turns.ts';
import { loadOwnKeys } from './own-keys.ts';
import { Pipeline } from './pipeline/pipeline.ts';
import { Directory } from './protocols/a2a/directory.ts';
import { a2aService } from './protocols/a2a/grpc/service.ts';
import { addA2aRoutes } from './protocols/a2a/routes.ts';
import { addA2pRoutes } from './protocols/a2p/routes.ts';
import { addBridges } from './protocols/bridge/start.ts';
import { agentsAndTools } from './protocols/bridge/tool-calls.ts';
import { ConnectServer } from './protocols/connect/server.ts';
import { McpSessions } from './protocols/mcp/sessions.ts';
import { addMcpEndpoint } from './protocols/mcp-hub/endpoint.ts';
import { startMcpHub } from './protocols/mcp-hub/hub.ts';
import { ProxyPorts } from './protocols/proxy/ports.ts';
import { addProxyCallRoutes } from './protocols/proxy/routes.ts';
import { SocketServer } from './protocols/ws/server.ts';
import { Budgets } from './quota/budgets.ts';
import { QuotaLeases } from './quota/leases.ts';
import { AuditRecorder } from './reporting/audit-recorder.ts';
import { KeyUseReporter } from './reporting/key-use-reporter.ts';
import { Readiness } from './reporting/readiness.ts';
import { Screens } from './screening/screens.ts';
import { drainMsOf, MIB, routerSettings } from './settings.ts';
import type { Tables } from './tables.ts';
import { ChangeFeed } from './views/change-feed.ts';
import { seeingOwnChanges } from './views/own-changes.ts';
import { followUnannouncedChanges } from './views/unannounced-changes.ts';
import { Views } from './views/views.ts';

/** Calls are cut short this long before their connections, so that their callers learn why. */
const LAST_WORDS_MS = 300;

export const service: Service<Tables, typeof routerSettings> = {
  name: 'message-router',
  settings: routerSettings,
  migrations: { '0001-tasks': tasksSchema, '0002-marks': marksSchema },

  async start(context) {
    const { settings, log, bus, peers, resources, stopping } = context;
    const tls = loadPublicTls(settings, log);
    resources.use(tls?.files.watch());
    await waitFor('the audit service to create its stream', log, () => bus.position(AUDIT));
    const vault = peers.client(VaultServiceDefinition);
    const keys = await waitFor('token-vault', log, () => loadOwnKeys(vault));

    // At shutdown these stop in the reverse order, so each outlives those that hand it work.
    const changes = resources.use(new ChangeFeed(bus, log));
    const admission = peers.client(AdmissionServiceDefinition);
    resources.use(followUnannouncedChanges(admission, changes, log));
    const recorder = resources.use(new AuditRecorder(bus, log));
    const keyUse = resources.use(new KeyUseReporter(bus, log));
    const quotas = resources.use(new QuotaLeases(admission, log));
    const budgets = resources.use(new Budgets(peers.client(BudgetLeaseServiceDefinition), log));
    const outbound = resources.use(new OutboundClient('admin', settings));
    const tunnels = resources.use(new Tunnels(bus));

    const views = new Views(peers, changes);
    const screens = new Screens(views, recorder);
    const cards = await Cards.create(keys.cardKey, gatewayAddresses(settings));
    const self = selfOf(keys.identityKey, settings.WAYPOST_PUBLIC_URL);
    const marks = new Marks(context.db);
    const hub = startHub(context, {
      self,
      views,
      recorder,
      screens,
      cards,
      outbound,
      pushKey: keys.pushKey,
    });
    const isAuditRequired = settings.WAYPOST_AUDIT_REQUIRED;
    const steps = { views, screens, budgets, quotas, recorder, keyUse, log, isAuditRequired };
    const metrics = new CallMetrics(settings.WAYPOST_METRICS_MAX_TARGETS);
    const room = new Room(settings.WAYPOST_CALL_MEMORY_MIB * MIB);
    const overload = { room, turns: new Turns(), shedSampler: new ShedSampler() };
    const pipeline = resources.use(new Pipeline({ ...steps, ...overload, marks, metrics }));
    reportRouter({ pipeline, room, hub, views, changes, bus, settings });
    const agentCalls = new AgentCalls(pipeline, views, hub);
    const directory = new Directory({ peers, views, recorder, log });

    const draining = new AbortController();
    setMaxListeners(0, draining.signal);
    const proxying = {
      views,
      screens,
      settings,
      client: new ProxyClient({
        outbound,
        views,
        tunnels,
        userTokens: new UserTokens(peers, changes),
      }),
      sessions: new McpSessions(keys.mcpSessionKey),
      origins: new BrowserOrigins(settings),
      draining: draining.signal,
    };

    const forMcp = { pipeline, room, agentCalls, peers, signals: hub.signals, recorder, log };
    const mcpHub = resources.use(startMcpHub(proxying, forMcp));

    const calls = agentsAndTools(mcpHub);

    const publicPorts = new PublicPorts({
      tls,
      connectionAgeMs: settings.WAYPOST_CONNECTION_AGE_SECONDS * 1000,
      drainMs: drainMsOf(settings),
      stopping,
    });
    const app = await createApp(settings, publicPorts, log);
    const readiness = new Readiness({ peers, bus, recorder, settings, stopping });
    addHealthRoute(app, readiness);
    addCardRoutes(app, views, cards, settings);
    addA2aRoutes(app, { agentCalls: calls, directory, views, room, settings });
    addProxyCallRoutes(app, pipeline, proxying);
    addMcpEndpoint(app, mcpHub);
    const hasProfiles = settings.WAYPOST_PROFILES;
    if (hasProfiles) addA2pRoutes(app, pipeline, { peers, views, marks, settings });
    const forBridges = {
      calls,
      views,
      screens,
      self,
      marks,
      recorder,
      contexts: hub.tasks.contexts,
    };
    const bridges = addBridges(app, context, {
      ...forBridges,
      readiness,
      draining: draining.signal,
    });
    const targets = peers.client(TargetServiceDefinition);
    const ports = new ProxyPorts(app, { targets, changes, publicPorts, settings, log });
    const publicUrl = settings.WAYPOST_PUBLIC_URL;
    const managed = seeingOwnChanges(peers, bus);
    const clients = new ManagementClients({ peers: managed, cards, budgets, ports });
    const { senders } = bridges;
    await addManagementApi(app, {
      peers: managed,
      clients,
      views,
      recorder,
      senders,
      letters: hub.letters,
      mcpHub,
      ports,
      publicUrl,
      hasProfiles,
    });
    await addOauthServer(app, { peers, views, publicUrl, log });
    addConsoleRoutes(app, publicUrl);

    const grpcServices = withHealthAndReflection(
      [
        a2aService(calls, settings),
        ...bridges.grpcServices,
        managementService({ peers, clients, views, recorder, log }),
      ],
      { readiness, stopping, draining: draining.signal },
    );

    const callers = { agentCalls: calls, directory, views, room, screens, peers, settings, log };
    const sockets = new SocketServer({ ...hub, ...callers });
    sockets.attachTo(app);
    const listeners = [
      sockets,
      ...bridges.sockets,
      new ConnectServer({ tunnels, views, recorder, settings, log }).attachTo(app),
      await serveGrpc(grpcServices, settings, serverCredentials(tls)),
      await serveUntilDisposed(app, publicPorts, settings),
      ports.start(),
    ];

    // The listeners drain side by side, so that each has the whole of the shutdown time.
    resources.defer(async () => {
      hub.tasks.subscriptions.drain();
      draining.abort();
      setTimeout(() => pipeline.cutShort(), drainMsOf(settings) - LAST_WORDS_MS).unref();
      await Promise.all(listeners.map(async (listener) => listener[Symbol.asyncDispose]()));
    });
  },
};

import { setTimeout as sleep } from 'node:timers/promises';

import type { Kysely } from 'kysely';

import { waitFor } from './background.ts';
import { Peers } from './grpc/client.ts';
import { RpcServer } from './grpc/server.ts';
import { tuneHeap } from './heap.ts';
import type { ServiceName } from './identity.ts';
import { createLogger, type Logger } from './logger.ts';
import { reportLinks, reportProcess } from './metrics/service.ts';
import { Bus } from './nats/bus.ts';
import { STREAMS } from './nats/streams.ts';
import { type BulkTransaction, bulkTransactions } from './postgres/bulk.ts';
import { createPool, openDatabase } from './postgres/database.ts';
import { type Migrations, requireMigrated } from './postgres/migrations.ts';
import { serveProbes } from './probes.ts';
import { type CommonSettings, commonSettings, drainMsOf, readAddress } from './settings/common.ts';
import { databaseUrlOf } from './settings/database.ts';
import { readSettings, type Settings, type SettingSchemas, StartupError } from './settings/read.ts';
import { stopSignal, whenAborted } from './shutdown.ts';
import { loadIdentity } from './tls/internal.ts';
import { startTracing } from './tracing.ts';

/** What a service is given to build itself from. */
export interface ServiceContext<Tables, Schemas extends SettingSchemas> {
  settings: CommonSettings & Settings<Schemas>;
  log: Logger;
  db: Kysely<Tables>;
  inBulk: BulkTransaction<Tables>;
  bus: Bus;
  peers: Peers;
  /** Starts listening when `start` returns. */
  rpc: RpcServer;
  /** Disposed of at shutdown, last in first out, after the RPC server has drained. */
  resources: AsyncDisposableStack;
  /** Aborts when the service is told to stop. It serves on for the shutdown delay. */
  stopping: AbortSignal;
}

export interface Service<Tables = unknown, Schemas extends SettingSchemas = SettingSchemas> {
  name: ServiceName;
  settings: Schemas;
  migrations: Migrations;
  start(context: ServiceContext<Tables, Schemas>): Promise<void> | void;
}

/** Runs a service until it is told to stop, and returns the process's exit code. */
export async function serve(service: Service): Promise<number> {
  tuneHeap(service.name);
  const stopping = stopSignal();
  const stop = whenAborted(stopping);
  const resources = new AsyncDisposableStack();
  let log = createLogger(service.name, 'info');
  let state: 'starting' | 'serving' | 'stopping' = 'starting';

  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'Crashed');
    process.exit(1);
  });

  try {
    const settings = readSettings({ ...service.settings, ...commonSettings });
    log = createLogger(service.name, settings.WAYPOST_LOG_LEVEL);

    const base = { settings, log, resources, stopping };
    const starting = start(service, base, () => state === 'serving');
    const started = await Promise.race([starting.then(() => true), stop.then(() => false)]);
    if (!started) return 0;

    state = 'serving';
    log.info('Ready');
    await stop;

    state = 'stopping';
    log.info('Stopping');
    // Load balancers and DNS take a while to learn that this replica is no longer ready.
    await sleep(settings.WAYPOST_SHUTDOWN_DELAY_SECONDS * 1000);
    return await stopWithin(settings.WAYPOST_SHUTDOWN_SECONDS, resources, log);
  } catch (error) {
    if (error instanceof StartupError) log.fatal(error.message);
    else log.fatal({ err: error }, 'Failed');
    return 1;
  }
}

async function start(
  service: Service,
  base: Pick<
    ServiceContext<unknown, SettingSchemas>,
    'settings' | 'log' | 'resources' | 'stopping'
  >,
  isServing: () => boolean,
): Promise<void> {
  const { settings, log, resources } = base;
  const { name } = service;
  const host = settings.WAYPOST_LISTEN_HOST;
  const identity = loadIdentity(name, settings, log);
  resources.use(identity.watch());
  const tls = identity.current;

  if (settings.WAYPOST_OTLP_ENDPOINT) {
    resources.defer(await startTracing(name, settings.WAYPOST_OTLP_ENDPOINT));
  }
  reportProcess(isServing);
  resources.use(
    await serveProbes({ host, port: settings.WAYPOST_METRICS_PORT, isReady: isServing }),
  );

  const pool = createPool(databaseUrlOf(settings), settings.WAYPOST_DATABASE_POOL_SIZE, log);
  const db = resources.use(openDatabase<unknown>(pool, name));
  await waitFor('Postgres', log, () => requireMigrated(db, service));

  const nats = { service: name, servers: settings.WAYPOST_NATS_URL, tls };
  const bus = resources.use(await waitFor('NATS', log, () => Bus.connect(nats, log)));
  reportLinks(pool, db, bus);
  for (const stream of STREAMS.filter(({ owner }) => owner === name)) {
    const own = () => bus.own(stream, settings.WAYPOST_NATS_REPLICAS);
    resources.use(await waitFor(`the stream ${stream.name}`, log, own));
  }

  const peers = resources.use(new Peers(tls, readAddress));
  const connectionAgeMs = settings.WAYPOST_CONNECTION_AGE_SECONDS * 1000;
  const rpc = new RpcServer({ identity, connectionAgeMs, drainMs: drainMsOf(settings) }, log);
  await service.start({ ...base, db, inBulk: bulkTransactions(pool, name), bus, peers, rpc });

  if (rpc.hasServices) {
    await rpc.listen(host, settings.WAYPOST_INTERNAL_GRPC_PORT);
    resources.use(rpc);
  }
}

async function stopWithin(seconds: number, resources: AsyncDisposableStack, log: Logger) {
  const stopped = await Promise.race([
    resources.disposeAsync().then(() => true),
    whenAborted(AbortSignal.timeout(seconds * 1000)).then(() => false),
  ]);
  if (!stopped) log.error(`Did not stop within ${seconds} s; see WAYPOST_SHUTDOWN_SECONDS`);
  return stopped ? 0 : 1;
}

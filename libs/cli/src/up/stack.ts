import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import path from 'node:path';

import { waitFor } from '@waypost/runtime/background';
import { Peers } from '@waypost/runtime/grpc/client';
import { SERVICES, type ServiceName } from '@waypost/runtime/identity';
import { servicesWanted } from '@waypost/runtime/settings/common';
import { createLogger, type Logger } from '@waypost/runtime/logger';
import { databaseTime } from '@waypost/runtime/postgres/database';
import { type Environment, readSettings } from '@waypost/runtime/settings/read';

import type { Command } from '../processes/child.ts';
import { ProcessLedger } from '../processes/ledger.ts';
import { type Daemon, Supervisor } from '../processes/supervisor.ts';
import { Certificates } from './certificates.ts';
import { DataDir } from './data-dir.ts';
import {
  addressOf,
  localUrlOf,
  migrateEnvironment,
  type Plan,
  serviceEnvironment,
  type ServicePorts,
} from './environment.ts';
import { createNewMasterKey } from './master-key.ts';
import { writeNatsConfig, writeNatsUsers } from './nats-config.ts';
import { natsDaemon } from './nats.ts';
import { LOOPBACK, Ports, requireFree } from './ports.ts';
import { EmbeddedPostgres } from './postgres/server.ts';
import { externalDatabaseUrl, upSettings, type UpSettings } from './settings.ts';

/** Node sizes it by the machine's memory unless a container limits that, and only at its start. */
const SMALL_YOUNG_HEAP = '--max-semi-space-size=16';

const EXTRA_STOP_MS = 5000;
const PROBE_TIMEOUT_MS = 2000;

export interface StackOptions {
  dataDir: string;
  /** 0 picks a free one. */
  port: number;
  rotateMasterKey?: boolean;
  bundleDir: string;
  env: Environment;
  /** Gives up starting. */
  signal: AbortSignal;
  /** Receives every process's log, a line of JSON at a time. */
  writeLog: (line: string) => void;
}

/** Postgres, NATS and the services, as child processes on loopback. */
export class Stack implements AsyncDisposable {
  readonly ports = new Ports();
  readonly log: Logger;
  readonly supervisor: Supervisor;
  /** Postgres and NATS, unless they are external. */
  readonly servers = new Map<string, Daemon>();
  readonly #options: StackOptions;
  readonly #settings: UpSettings;
  readonly #dataDir: DataDir;
  readonly #ledger: ProcessLedger;
  readonly #resources = new DisposableStack();
  #plan: Plan | undefined;

  /** Takes the data directory. Nothing runs until `start`. */
  constructor(options: StackOptions) {
    const { env, signal, writeLog } = options;
    this.#options = options;
    this.#settings = readSettings(upSettings, env);
    this.#dataDir = this.#resources.use(new DataDir(options.dataDir));
    this.#resources.use(this.ports);
    this.#ledger = new ProcessLedger(this.#dataDir.file('run', 'processes.json'));

    const output = { write: (line: string) => writeLog(line.trimEnd()) };
    this.log = createLogger('up', this.#settings.WAYPOST_LOG_LEVEL, output);
    const { WAYPOST_SHUTDOWN_DELAY_SECONDS: delay, WAYPOST_SHUTDOWN_SECONDS: drain } =
      this.#settings;
    const stopPatienceMs = (delay + drain) * 1000 + EXTRA_STOP_MS;
    this.supervisor = new Supervisor({
      ledger: this.#ledger,
      log: this.log,
      signal,
      stopPatienceMs,
    });
  }

  get plan(): Plan {
    if (!this.#plan) throw new Error('The stack has not been started');
    return this.#plan;
  }

  /** Where the router listens, which is the public URL unless a proxy is in front. */
  get localUrl(): string {
    return localUrlOf(this.plan);
  }

  /** Does all that must come before the first service: certificates, servers and migrations. */
  async prepare(): Promise<void> {
    await this.#ledger.endLeftovers();
    this.#plan = await this.#makePlan();

    await Promise.all([...this.servers.values()].map((server) => this.supervisor.start(server)));
    const migrateEnv = migrateEnvironment(this.plan);
    await this.supervisor.run(this.command('migrate', 'waypost.js', ['migrate'], migrateEnv));
  }

  /** Resolves when calls can be served, with the database's time before any service ran. */
  async start(): Promise<Date> {
    await this.prepare();
    const startedAt = await databaseTime(this.plan.databaseUrl, this.log);

    // auth goes last, so that no other failure can come between its making the first admin and
    // our printing the password.
    const others = servicesWanted(this.plan.settings).filter((service) => service !== 'auth');
    await Promise.all(others.map((service) => this.supervisor.start(this.service(service))));
    await this.supervisor.start(this.service('auth'));

    await this.untilHealthy();
    return startedAt;
  }

  async untilHealthy(): Promise<void> {
    const { signal } = this.#options;
    await waitFor('the gateway', this.log, async () => {
      const isDone = signal.aborted || (await answers(`${this.localUrl}/health`));
      if (!isDone) throw new Error('/health does not answer with 200');
    });
    signal.throwIfAborted();
  }

  /** How to run a service. With another name and other ports, it is a second replica. */
  service(service: ServiceName, name: string = service, overrides: Environment = {}): Daemon {
    const env = { ...serviceEnvironment(service, this.plan), ...overrides };
    const command = this.command(name, 'waypost.js', ['serve', service], env);
    return {
      ...command,
      args: [SMALL_YOUNG_HEAP, ...command.args],
      isReady: () => answers(`http://${LOOPBACK}:${env.WAYPOST_METRICS_PORT}/readyz`),
    };
  }

  /** How to run one of the bundle's programs. */
  command(name: string, program: string, args: string[], env: Environment): Command {
    const { bundleDir, writeLog } = this.#options;
    const script = path.join(bundleDir, program);
    const onLine = writeLog;
    return { name, file: process.execPath, args: [script, ...args], env, isOurs: true, onLine };
  }

  /** Clients for the services, under the identity `launcher`. */
  connect(): Peers {
    const { certificates, ports } = this.plan;
    return new Peers(certificates.tlsOf('launcher'), (service) => addressOf(service, ports));
  }

  /** Stops callers before what they call, so that calls in progress can finish and be recorded. */
  async [Symbol.asyncDispose](): Promise<void> {
    const { supervisor, servers } = this;
    const stop = (names: string[]) => Promise.all(names.map((name) => supervisor.stop(name)));

    await stop(supervisor.names.filter((name) => name.startsWith('message-router')));
    await stop(supervisor.names.filter((name) => !servers.has(name)));
    await stop(supervisor.names);
    this.#resources.dispose();
  }

  async #makePlan(): Promise<Plan> {
    const settings = this.#settings;
    if (this.#options.rotateMasterKey) createNewMasterKey({ settings, dataDir: this.#dataDir });
    const ports = await this.#claimPorts();
    const certificates = await Certificates.issueAll(this.#dataDir, settings.WAYPOST_TRUST_DOMAIN);
    writeNatsUsers(this.#dataDir, certificates.trustDomain);

    return {
      inherited: this.#options.env,
      settings,
      dataDir: this.#dataDir,
      certificates,
      ports,
      publicUrl: settings.WAYPOST_PUBLIC_URL ?? localUrlOf({ settings, ports }),
      grpcPort: settings.WAYPOST_GRPC_PORT || (await this.ports.claim()),
      natsUrl: settings.WAYPOST_NATS_URL?.join(',') ?? (await this.#embedNats(certificates)),
      databaseUrl: externalDatabaseUrl(settings) ?? (await this.#embedPostgres(certificates)),
      firstAdminPassword: settings.WAYPOST_ADMIN_PASSWORD ?? randomBytes(12).toString('hex'),
    };
  }

  async #claimPorts(): Promise<ServicePorts> {
    const { port } = this.#options;
    if (port !== 0) await requireFree(LOOPBACK, port);

    const ports: Partial<ServicePorts> = {};
    for (const service of SERVICES) {
      const listen = service === 'message-router' && port !== 0 ? port : await this.ports.claim();
      ports[service] = { listen, metrics: await this.ports.claim() };
    }
    this.#dataDir.write('run', 'ports.json', `${JSON.stringify(ports, null, 2)}\n`);
    return ports as ServicePorts;
  }

  async #embedNats(certificates: Certificates): Promise<string> {
    const port = await this.ports.claim();
    const config = writeNatsConfig(this.#dataDir, certificates, port);
    this.servers.set('nats', natsDaemon(config, this.#options.bundleDir, this.log));
    return `tls://${LOOPBACK}:${port}`;
  }

  async #embedPostgres(certificates: Certificates): Promise<string> {
    const { bundleDir } = this.#options;
    const port = await this.ports.claim();
    const options = { dataDir: this.#dataDir, certificates, bundleDir, port, log: this.log };
    const postgres = this.#resources.use(new EmbeddedPostgres(options));
    await postgres.initialize(this.supervisor);
    this.servers.set('postgres', postgres.daemon());
    return postgres.url;
  }
}

/** Asks a child on loopback. Its certificate is for a public name, and nothing secret is sent. */
export async function answers(url: string): Promise<boolean> {
  const { get } = url.startsWith('https:') ? https : http;
  const signal = AbortSignal.timeout(PROBE_TIMEOUT_MS);
  const request = get(url, { agent: false, rejectUnauthorized: false, signal });
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return response.statusCode === 200;
  } catch {
    return false;
  } finally {
    request.on('error', () => undefined).destroy();
  }
}

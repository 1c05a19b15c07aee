import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

import { Stack } from '@waypost/cli/up/stack';
import type { ServiceName } from '@waypost/runtime/identity';
import type { Environment } from '@waypost/runtime/settings/read';
import pg from 'pg';

import { Api } from './api.ts';
import { copyBlankDatabase } from './blank-database.ts';
import { cheapHashOf } from './cheap-hash.ts';

export const BUNDLE_DIR = path.resolve(import.meta.dirname, '../../../dist');

/** Spares the processes that tests start most of their compiling. The default is Node's own. */
export const COMPILE_CACHE =
  process.env.NODE_COMPILE_CACHE ?? path.join(tmpdir(), 'node-compile-cache');

const DATA_ROOT = process.env.TEST_DATA_DIR ?? tmpdir();

const ADMIN_PASSWORD = 'first password of admin';
/** Every test comes from one address. Those of the limits set them again. */
const NO_OAUTH_LIMITS = {
  WAYPOST_OAUTH_FLOW_LIMIT: '0',
  WAYPOST_OAUTH_TOKEN_LIMIT: '0',
  WAYPOST_OAUTH_MANAGEMENT_LIMIT: '0',
  WAYPOST_OAUTH_AUDIT_LIMIT: '0',
};
/**
 * A health check would reach a mock in the middle of some later test. Tests of the checks set this
 * again, or make one due. The benchmark and the fault suite keep the product's default.
 */
const NO_STRAY_CHECKS = process.env.VITEST ? { WAYPOST_HEALTH_CHECK_SECONDS: '86400' } : {};

/** An agent, a group that may call it, and a key of that group. */
export interface Access {
  agent: { id: number; name: string };
  groupId: number;
  grantId: number;
  keyId: number;
  key: string;
  /** A client that sends the key. */
  caller: Api;
}

/** The real product, as `waypost up` runs it, with a handle on each process. */
export class Gateway implements AsyncDisposable {
  readonly adminPassword = ADMIN_PASSWORD;
  readonly dataDir = mkdtempSync(path.join(DATA_ROOT, 'waypost-test-'));
  /** What every process has logged. */
  readonly logs: string[] = [];
  readonly stack: Stack;
  anonymous!: Api;
  admin!: Api;
  #names = 0;
  #pool: pg.Pool | undefined;

  /** `bringUp` is for a test that starts the processes in a way of its own. */
  static async start(
    env: Environment = {},
    port = 0,
    bringUp = async ({ dataDir, stack }: Gateway): Promise<unknown> => {
      await copyBlankDatabase(BUNDLE_DIR, dataDir);
      return stack.start();
    },
  ): Promise<Gateway> {
    const gateway = new Gateway(env, port);
    try {
      await bringUp(gateway);
      gateway.anonymous = new Api(gateway.url);
      gateway.admin = await gateway.anonymous.signIn('admin', ADMIN_PASSWORD);
      return gateway;
    } catch (error) {
      await gateway.stop();
      throw error;
    }
  }

  private constructor(env: Environment, port: number) {
    this.stack = new Stack({
      dataDir: this.dataDir,
      port,
      bundleDir: BUNDLE_DIR,
      env: {
        WAYPOST_ADMIN_PASSWORD: ADMIN_PASSWORD,
        WAYPOST_LOG_LEVEL: 'debug',
        NODE_COMPILE_CACHE: COMPILE_CACHE,
        ...NO_OAUTH_LIMITS,
        ...NO_STRAY_CHECKS,
        ...env,
      },
      signal: new AbortController().signal,
      writeLog: (line) => this.logs.push(line),
    });
  }

  get url(): string {
    return this.stack.localUrl;
  }

  uniqueName(prefix: string): string {
    return `${prefix}-${++this.#names}`;
  }

  /** Registers an agent, by its `url` or its `agent_card`, and gives a new key access to it. */
  async expose(fields: object, rateLimit = 0): Promise<Access> {
    const { admin } = this;
    const agent = await admin.data<Access['agent']>('POST', '/api/v1/agents', {
      name: this.uniqueName('agent'),
      ...fields,
    });
    const { groupId, keyId, key, caller } = await this.createKey();
    const grant = await admin.data<{ id: number }>('POST', `/api/v1/agents/${agent.id}/access`, {
      user_group_id: groupId,
      rate_limit: rateLimit,
    });
    return { agent, groupId, grantId: grant.id, keyId, key, caller };
  }

  /** Creates a proxy, and a new group with access to it. `caller` sends a key of that group there. */
  async exposeProxy(fields: object, grantFields: object = {}, groupFields: object = {}) {
    const { admin } = this;
    const proxy = await admin.data<{ id: number; name: string; url: string }>(
      'POST',
      '/api/v1/proxies',
      { name: this.uniqueName('proxy'), ...fields },
    );
    const access = await this.createKey({ user_group_id: await this.createGroup(groupFields) });
    const grant = await admin.data<{ id: number }>(
      'POST',
      `/api/v1/user-groups/${access.groupId}/proxy-access`,
      { proxy_config_id: proxy.id, ...grantFields },
    );
    return { ...access, proxy, grantId: grant.id, caller: access.caller.at(proxy.url) };
  }

  /** Creates a key, in a new group unless the fields name one. */
  async createKey(fields: { user_group_id?: number } = {}) {
    const groupId = fields.user_group_id ?? (await this.createGroup());
    const { key, api_key } = await this.admin.data<{ key: string; api_key: { id: number } }>(
      'POST',
      '/api/v1/api-keys',
      { name: this.uniqueName('key'), ...fields, user_group_id: groupId },
    );
    return { groupId, keyId: api_key.id, key, caller: this.anonymous.withKey(key) };
  }

  async createGroup(fields: object = {}): Promise<number> {
    const group = { name: this.uniqueName('group'), ...fields };
    return (await this.admin.data<{ id: number }>('POST', '/api/v1/user-groups', group)).id;
  }

  /** Creates a user, and signs them in. Their password is made cheap to check. */
  async createUser(role: string, fields: object = {}) {
    const account = { username: this.uniqueName(role), password: crypto.randomUUID() };
    const user = { ...account, role, ...fields };
    const { id } = await this.admin.data<{ id: number }>('POST', '/api/v1/users', user);
    const hash = cheapHashOf(account.password);
    await this.sql('update auth.users set password_hash = $1 where id = $2', [hash, id]);
    return { id, ...account, api: await this.anonymous.signIn(account.username, account.password) };
  }

  /** An agent's calls as the audit log has them now, oldest first. */
  async callsTo(agentId: number): Promise<unknown[]> {
    const calls = await this.admin.data<unknown[]>(
      'GET',
      `/api/v1/agents/${agentId}/logs?limit=100`,
    );
    return calls.reverse();
  }

  /** The same for a proxy. */
  async callsThrough(proxyId: number): Promise<unknown[]> {
    const path = `/api/v1/proxies/${proxyId}/logs?limit=100`;
    return (await this.admin.data<unknown[]>('GET', path)).reverse();
  }

  /** Runs a statement as the owner of the database. */
  async sql<Row extends object>(text: string, values: unknown[] = []): Promise<Row[]> {
    this.#pool ??= createPool(this.stack.plan.databaseUrl);
    const client = await this.#pool.connect();
    try {
      return (await client.query<Row>(text, values)).rows;
    } finally {
      // Each statement is to find a new session, which costs far less than a new connection.
      const isBroken = await client.query('discard all').then(
        () => false,
        () => true,
      );
      client.release(isBroken);
    }
  }

  /** The sum of a service's samples whose lines begin with `prefix`. */
  metric(service: ServiceName, prefix: string): Promise<number> {
    return this.metricAt(this.stack.plan.ports[service].metrics, prefix);
  }

  async metricAt(port: number | string, prefix: string): Promise<number> {
    const lines = await this.samplesAt(port, prefix);
    return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  async samplesAt(port: number | string, prefix: string): Promise<string[]> {
    // The server may close an idle connection just as the next scrape is sent on it.
    const headers = { connection: 'close' };
    const response = await fetch(`http://127.0.0.1:${port}/metrics`, { headers });
    return (await response.text()).split('\n').filter((line) => line.startsWith(prefix));
  }

  /** Starts another replica of the router. */
  async addRouter(env: Environment = {}): Promise<{ name: string; url: string }> {
    const { stack } = this;
    const name = this.uniqueName('message-router');
    const port = await stack.ports.claim();
    const ports = {
      WAYPOST_HTTP_PORT: String(port),
      WAYPOST_GRPC_PORT: String(await stack.ports.claim()),
      WAYPOST_METRICS_PORT: String(await stack.ports.claim()),
    };
    await stack.supervisor.start(stack.service('message-router', name, { ...ports, ...env }));
    return { name, url: `http://127.0.0.1:${port}` };
  }

  /** Runs `work` while these services and servers are stopped, then waits for recovery. */
  async without<T>(names: string | string[], work: () => Promise<T>): Promise<T> {
    const { stack } = this;
    const stopped = [names].flat();
    for (const name of stopped) await stack.supervisor.stop(name);
    try {
      return await work();
    } finally {
      const daemons = stopped.map(
        (name) => stack.servers.get(name) ?? stack.service(name as ServiceName),
      );
      await Promise.all(daemons.map((daemon) => stack.supervisor.start(daemon)));
      await stack.untilHealthy();
    }
  }

  /** Signals one of the gateway's own processes. */
  signal(name: string, signal: NodeJS.Signals): void {
    const pid = this.stack.supervisor.pidOf(name);
    if (!pid) throw new Error(`${name} is not running`);
    process.kill(pid, signal);
  }

  async stop(): Promise<void> {
    await this.stack[Symbol.asyncDispose]();
    if (!this.#pool?.ending) await this.#pool?.end();
    rmSync(this.dataDir, { recursive: true, force: true });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}

/** Tests stop Postgres, which breaks its idle connections. */
function createPool(connectionString: string): pg.Pool {
  const ignore = () => undefined;
  return new pg.Pool({ connectionString, max: 50, idleTimeoutMillis: 2000 })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

import { messageOf } from '@waypost/wire/errors';
import { CamelCasePlugin, Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import pg from 'pg';

import type { ServiceName } from '../identity.ts';
import type { Logger } from '../logger.ts';
import { reloadingClient } from './tls-files.ts';

const CONNECT_TIMEOUT_MS = 4000;

export function schemaOf(service: ServiceName): string {
  return service.replaceAll('-', '_');
}

export function roleOf(database: string, service: ServiceName): string {
  // Roles are shared by a whole cluster, which may hold several installations.
  return `${database}_${schemaOf(service)}`;
}

export function createPool(url: string, size: number, log: Logger): pg.Pool {
  // Our bigint columns are counters and amounts of money, which stay below 2^53.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const config = { connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true, types };
  const pool = new pg.Pool({ ...config, max: size, Client: reloadingClient(url, config, log) });
  // Without listeners, a connection that breaks between queries would end the process.
  pool.on('error', (error) => log.info({ reason: messageOf(error) }, 'Lost a Postgres connection'));
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

export async function databaseTime(url: string, log: Logger): Promise<Date> {
  const pool = createPool(url, 1, log);
  try {
    const { rows } = await pool.query<{ now: Date }>('select now()');
    return rows[0]?.now ?? new Date();
  } finally {
    await pool.end();
  }
}

/** Queries see the service's own schema, with camelCase names for its snake_case columns. */
export function openDatabase<Tables>(pool: PostgresPool, service: ServiceName): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  }).withSchema(schemaOf(service));
}

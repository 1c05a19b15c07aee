import type { Traffic, UsageServiceDefinition } from '@waypost/proto/audit/v1/usage';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { DAY_MS } from '@waypost/wire/audit/report-fields';
import { WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { type AliasableExpression, sql } from 'kysely';
import { z } from 'zod';

import type { Database } from '../tables.ts';
import { readSeries } from './series.ts';
import { bounded } from './sums.ts';
import { ALL_GROUPS } from './totals.ts';

const TOP_ENDPOINTS = 10;
/** Postgres has no year 0. */
const FIRST_DAY = Date.parse('0001-01-01');

const reportRequest = z.object({
  fromDay: field.day.optional(),
  toDay: field.day.optional(),
  groupBy: field.usageDimensions,
  userGroupId: field.id.optional(),
  apiKeyId: field.id.optional(),
  proxyId: field.id.optional(),
  model: field.modelName.optional(),
  page: field.page,
});
type Report = z.output<typeof reportRequest>;
const trafficWindow = z.object({ proxyId: field.id, since: z.date() });
const trafficRequest = z.object({ windows: z.array(trafficWindow).max(100) });
const seriesRequest = z.object({ period: field.trafficPeriod.default('hour') });

const DIMENSIONS = {
  day: sql<string>`to_char(day, 'YYYY-MM-DD')`.as('day'),
  group: sql<number>`group_id`.as('userGroupId'),
  key: sql<number>`api_key_id`.as('apiKeyId'),
  proxy: sql<number>`proxy_id`.as('proxyId'),
  model: sql<string>`model`.as('model'),
};
const USAGE_COUNTS = [
  ...['llmRequests', 'mcpRequests', 'unpricedRequests', 'estimatedRequests'],
  ...['inputTokens', 'cacheReadTokens', 'cacheWriteTokens', 'outputTokens'],
] as const;
const TRAFFIC_COUNTS = ['requests', 'failures', 'durationMs', 'bytes', 'alerts'] as const;

function sumOf<Column extends string>(column: Column) {
  return bounded(sql`coalesce(sum(${sql.ref(column)}), 0)`).as(column);
}

export function usageHandlers(db: Database): Handlers<UsageServiceDefinition> {
  return {
    async getUsageReport(request) {
      const { fromDay, toDay, groupBy, page, ...only } = parseRequest(reportRequest, request);
      const to = toDay ?? dayOf(Date.now());
      const from = fromDay ?? dayOf(Math.max(FIRST_DAY, Date.parse(to) - 29 * DAY_MS));
      if (from > to) throw new WaypostError('BAD_REQUEST', 'from must not be after to');

      const dimensions = [...new Set(groupBy)].map((name) => DIMENSIONS[name]);
      let query = db
        .selectFrom(usageFor(db, groupBy, only).as('usage'))
        .select([...dimensions, ...USAGE_COUNTS.map(sumOf)])
        .select(sql<string>`coalesce(sum(cost), 0)::text`.as('costNanoUsd'))
        .select(sql<number>`count(*) over ()`.as('total'))
        .where((where) => where.between('day', from, to));
      for (const { expression } of dimensions)
        query = query.groupBy(expression).orderBy(expression);

      const rows = await query.limit(page.limit).offset(page.offset).execute();
      const counted = rows[0] ?? (await query.limit(1).executeTakeFirst());
      return { rows, total: counted?.total ?? 0, fromDay: from, toDay: to };
    },

    async getProxyTraffic(request) {
      const { windows } = parseRequest(trafficRequest, request);
      const traffic: Traffic[] = [];
      for (const window of windows) traffic.push(await trafficIn(db, window));
      return { traffic };
    },

    getCallSeries: (request) => readSeries(db, parseRequest(seriesRequest, request).period),
  };
}

/** The fewest rows that can give the report: there are far fewer for groups than for keys. */
function usageFor(
  db: Database,
  groupBy: Report['groupBy'],
  {
    userGroupId: groupId,
    ...others
  }: Pick<Report, 'userGroupId' | 'apiKeyId' | 'proxyId' | 'model'>,
): AliasableExpression<{ day: string }> {
  const isDetailed =
    groupBy.some((name) => name !== 'day' && name !== 'group') ||
    Object.values<unknown>(others).some((value) => value !== undefined);
  if (isDetailed) {
    return db
      .selectFrom('usageDays')
      .selectAll()
      .where((where) => where.and({ groupId, ...others }));
  }
  const groups = db.selectFrom('groupUsageDays').selectAll();
  if (groupId !== undefined) return groups.where('groupId', '=', groupId);
  return groups.where('groupId', groupBy.includes('group') ? '!=' : '=', ALL_GROUPS);
}

async function trafficIn(db: Database, window: z.output<typeof trafficWindow>): Promise<Traffic> {
  const minutes = db
    .selectFrom('trafficMinutes')
    .where('proxyId', '=', window.proxyId)
    .where('minute', '>=', sql<Date>`date_trunc('minute', ${window.since}::timestamptz)`);
  const totals = await minutes.select(TRAFFIC_COUNTS.map(sumOf)).executeTakeFirstOrThrow();
  const endpoints = await minutes
    .select(['path', sql<number>`sum(requests)::bigint`.as('count')])
    .where('path', '!=', '')
    .groupBy('path')
    .orderBy('count', 'desc')
    .orderBy('path')
    .limit(TOP_ENDPOINTS)
    .execute();
  return { ...totals, endpoints };
}

function dayOf(time: number): string {
  return new Date(time).toISOString().slice(0, 'YYYY-MM-DD'.length);
}

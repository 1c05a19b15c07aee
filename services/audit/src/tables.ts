import type { Statement } from '@waypost/wire/audit/statement';
import type { Kysely } from 'kysely';

import type { WebhookTables } from './webhooks/tables.ts';

export interface RecordRow {
  sequence: number;
  id: string;
  type: string;
  occurredAt: Date;
  service: string;
  callerKind: string | null;
  callerId: number | null;
  callerName: string | null;
  callerEmail: string | null;
  groupId: number | null;
  sourceIp: string | null;
  userAgent: string | null;
  targetType: string | null;
  targetId: string | null;
  targetName: string | null;
  traceId: string | null;
  details: Record<string, string>;
  hash: Buffer;
  month: number;
}

export interface StatementRow {
  kind: Statement['kind'];
  sequence: number;
  hash: string;
  signedAt: string;
  signedBy: string;
  signature: string;
}

export interface CallDayRow {
  day: Date;
  month: number;
  callerName: string;
  callerEmail: string;
  proxyId: string;
  proxyName: string;
  tools: string;
  blocked: boolean;
  calls: number;
  riskSum: number;
  firstAt: Date;
  lastAt: Date;
  firstSequence: number;
  lastSequence: number;
}

export interface Tables extends WebhookTables {
  records: RecordRow;
  chainHead: { sequence: number; hash: Buffer; month: number };
  statements: StatementRow;
  callDays: CallDayRow;
  callBlocks: { month: number };
  // Only the keys. The other columns are sums, which are read and written by name.
  usageDays: { day: string; groupId: number; apiKeyId: number; proxyId: number; model: string };
  groupUsageDays: { day: string; groupId: number };
  trafficMinutes: { proxyId: number; minute: Date; path: string };
  callSeries: { spanSeconds: number; start: Date; kind: string; band: number };
}

export type Database = Kysely<Tables>;

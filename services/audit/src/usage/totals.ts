import { CALL_EVENT } from '@waypost/runtime/audit-event';
import { MAX_NAME_LENGTH } from '@waypost/wire/audit/report-fields';
import { storableText } from '@waypost/wire/text';

import { idIn, whole } from '../chain/details.ts';
import type { Entry } from '../chain/entries.ts';
import type { Database } from '../tables.ts';
import { addToSeries } from './series.ts';
import { Totals } from './sums.ts';

/** In `group_usage_days`. */
export const ALL_GROUPS = -1;

/** A segment that is probably an id, of which a proxy may see any number. */
const ID_SEGMENT = /(?<=\/)(?=[^/]*\d)[^/]{12,}|(?<=\/)\d+(?=\/|$)/g;

/** Adds the calls that these records end. Each record must be given once. */
export async function addToTotals(db: Database, entries: Entry[]): Promise<void> {
  const usage = new Totals('usage_days');
  const traffic = new Totals('traffic_minutes');
  const series = new Totals('call_series');
  for (const entry of entries) {
    const isFinished = entry.type === CALL_EVENT.finished;
    if (!isFinished && entry.type !== CALL_EVENT.refused) continue;
    addToSeries(series, entry);

    const proxyId = entry.target_type === 'proxy' ? idIn(entry.target_id) : 0;
    if (proxyId === 0) continue;
    if (isFinished) addUsage(usage, proxyId, entry);
    addTraffic(traffic, proxyId, entry);
  }
  const byGroup = usage.regrouped('group_usage_days', ({ day = '', group_id = 0 }) => [
    { day, group_id },
    { day, group_id: ALL_GROUPS },
  ]);
  await usage.addTo(db);
  await byGroup.addTo(db);
  await traffic.addTo(db);
  await series.addTo(db);
}

function addUsage(usage: Totals, proxyId: number, entry: Entry): void {
  const { details } = entry;
  const key = {
    day: entry.occurred_at.slice(0, 'YYYY-MM-DD'.length),
    group_id: entry.group_id ?? 0,
    api_key_id: entry.caller_kind === 'apikey' ? (entry.caller_id ?? 0) : 0,
    proxy_id: proxyId,
    model: keyText(details.billed_model ?? ''),
  };
  usage.add(key, {
    llm_requests: Number(details.protocol === 'llm'),
    mcp_requests: Number(details.protocol === 'mcp'),
    input_tokens: whole(details.input_tokens),
    cache_read_tokens: whole(details.cache_read_tokens),
    cache_write_tokens: whole(details.cache_write_tokens),
    output_tokens: whole(details.output_tokens),
    cost: whole(details.cost_nano_usd),
    unpriced_requests: Number(details.unpriced === 'true'),
    estimated_requests: Number(details.usage_estimated === 'true'),
  });
}

function addTraffic(traffic: Totals, proxyId: number, { type, details, occurred_at }: Entry): void {
  const status = whole(details.status);
  // A stranger, or a caller who guesses at paths, must not be able to make rows without end.
  const isRealPath = type === CALL_EVENT.finished && status !== 404;
  const key = {
    proxy_id: proxyId,
    minute: `${occurred_at.slice(0, 'YYYY-MM-DDTHH:MM'.length)}Z`,
    path: isRealPath ? keyText((details.path ?? '').replace(ID_SEGMENT, '{id}')) : '',
  };
  traffic.add(key, {
    requests: 1,
    failures: Number(status >= 400),
    duration_ms: whole(details.duration_ms),
    bytes: whole(details.request_bytes) + whole(details.response_bytes),
    alerts: Number(details.policy_hits !== undefined),
  });
}

/** Postgres refuses an index entry of more than about 2,700 bytes. */
function keyText(text: string): string {
  return storableText(text, MAX_NAME_LENGTH);
}

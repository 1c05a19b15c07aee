import { createHash } from 'node:crypto';

import type { Api } from '@waypost/testkit';

export interface AuditRecord {
  sequence: number;
  id: string;
  type: string;
  trace_id: string | null;
  hash: string;
}

/** The whole log, oldest first, as the API gives it. */
export async function readLog(admin: Api): Promise<AuditRecord[]> {
  const records: AuditRecord[] = [];
  for (;;) {
    const before = records.length > 0 ? `&before=${records.at(-1)?.sequence}` : '';
    const page = await admin.data<AuditRecord[]>('GET', `/api/v1/audit/records?limit=100${before}`);
    if (page.length === 0) return records.reverse();
    records.push(...page);
  }
}

/**
 * Returns the sequence number at which the chain breaks, if it does. Written from the description
 * in docs/audit-proof.md, and shares no code with the audit service.
 */
export function firstBreak(records: AuditRecord[]): number | undefined {
  let previous = '0'.repeat(64);
  for (const [index, { hash, ...record }] of records.entries()) {
    const expected = createHash('sha256')
      .update(previous + canonical(record))
      .digest('hex');
    if (record.sequence !== index + 1 || hash !== expected) return index + 1;
    previous = hash;
  }
  return undefined;
}

function canonical(given: unknown): string {
  if (typeof given !== 'object') return JSON.stringify(given);
  const value = given as Record<string, unknown>;
  const names = Object.keys(value).filter((name) => value[name] !== null);
  const members = names.sort().map((name) => `${JSON.stringify(name)}:${canonical(value[name])}`);
  return `{${members.join(',')}}`;
}

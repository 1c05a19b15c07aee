// How long a page takes. Each reply is compared with what plain SQL finds in the tables.
import { deepStrictEqual } from 'node:assert';

import { median } from '../figures.ts';
import { inTurns, reportRatio } from './comparison.ts';
import { type Page, pagesOf } from './page-list.ts';
import type { Site, Sites } from './site.ts';

const READS_PER_ROUND = 5;

export async function comparePages(sites: Sites, rounds: number): Promise<void> {
  const [small, large] = [pagesOf(sites.tenth), pagesOf(sites.full)];
  for (const [name, page] of Object.entries(large)) {
    const timers = {
      tenth: await timerOf(sites.tenth, small[name] ?? page),
      full: await timerOf(sites.full, page),
    };
    reportRatio(name, 'ms', await inTurns(rounds, (size) => timers[size]()));
  }
}

async function timerOf({ gateway }: Site, page: Page): Promise<() => Promise<number>> {
  const expected = await page.expected(gateway);
  return async () => {
    const times = [];
    for (let read = 0; read < READS_PER_ROUND; read++) {
      const start = performance.now();
      const found = await page.read(gateway.admin);
      times.push(performance.now() - start);
      deepStrictEqual(found, expected);
    }
    return median(times);
  };
}

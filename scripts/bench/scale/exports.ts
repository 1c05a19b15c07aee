// The memory that reading the whole audit log takes.
import { present } from '@waypost/runtime/grpc/definition';
import type { Gateway } from '@waypost/testkit';

import { residentMib } from '../usage.ts';
import { reportRatio } from './comparison.ts';
import type { Site, Sites } from './site.ts';

const SERVICES = ['message-router', 'audit'];
const SAMPLE_EVERY_MS = 20;
const NEWLINE = 10;

const CALL_LINES = `
  select count(*)::int + 1 as lines from audit.records
  where type in ('call.admitted', 'call.refused')`;
const CHAIN_LINES = `
  select ((select count(*) from audit.records) + count(*))::int + 2 as lines from audit.statements`;

const READINGS: Record<string, (gateway: Gateway) => Promise<void>> = {
  'Export of calls': (gateway) => download(gateway, 'export?format=csv', CALL_LINES),
  'Export of the chain': (gateway) => download(gateway, 'chain', CHAIN_LINES),
  Verification: verify,
};

export async function compareExports(sites: Sites): Promise<void> {
  for (const [name, read] of Object.entries(READINGS)) {
    const tenth = await watch(sites.tenth, read);
    const full = await watch(sites.full, read);
    console.log(`${name} took ${tenth.seconds} s and ${full.seconds} s`);
    for (const [index, service] of SERVICES.entries()) {
      const pair = { tenth: present(tenth.peaks[index]), full: present(full.peaks[index]) };
      reportRatio(`  Peak RSS of ${service}`, 'MiB', [pair]);
    }
  }
}

async function watch({ gateway }: Site, read: (gateway: Gateway) => Promise<void>) {
  const pids = SERVICES.map((service) => present(gateway.stack.supervisor.pidOf(service)));
  let peaks = pids.map(residentMib);
  using _sampling = setInterval(() => {
    peaks = pids.map((pid, index) => Math.max(residentMib(pid), peaks[index] ?? 0));
  }, SAMPLE_EVERY_MS);

  const start = performance.now();
  await read(gateway);
  return { peaks, seconds: ((performance.now() - start) / 1000).toFixed(1) };
}

async function download(gateway: Gateway, route: string, countLines: string): Promise<void> {
  const response = await gateway.admin.fetch('GET', `/api/v1/oauth/audit/${route}`);
  let lines = 0;
  for await (const chunk of present(response.body ?? undefined) as AsyncIterable<Uint8Array>) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) lines++;
  }

  const [expected] = await gateway.sql<{ lines: number }>(countLines);
  if (lines !== expected?.lines) {
    throw new Error(`${route} has ${lines} lines, and not ${JSON.stringify(expected)}`);
  }
}

async function verify({ admin }: Gateway): Promise<void> {
  interface Step {
    status: string;
    cursor?: string | null;
  }
  let step: Step = { status: 'unfinished' };
  while (step.status === 'unfinished') {
    step = await admin.data<Step>('POST', '/api/v1/oauth/audit/verify', { cursor: step.cursor });
  }
  if (step.status !== 'verified') throw new Error(`The chain is broken: ${JSON.stringify(step)}`);
}

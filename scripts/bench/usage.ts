// CPU time and memory of processes, from Linux's /proc.
import { readFileSync } from 'node:fs';

import { descendantsOf } from '@waypost/testkit';

/** USER_HZ is 100 on every architecture that Node runs on. */
const MICROSECONDS_PER_TICK = 10_000;

/** User and system time of these processes and all their children, living or not. */
export function cpuMicroseconds(pids: number[]): number {
  return sumOverTrees(pids, 'stat', (stat) => {
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    return ticks * MICROSECONDS_PER_TICK;
  });
}

/** Proportional set size, which counts a page that processes share only once. */
export function memoryMib(pids: number[]): number {
  return sumOverTrees(pids, 'smaps_rollup', (text) => {
    return Number(/^Pss: +(\d+)/m.exec(text)?.[1] ?? 0) / 1024;
  });
}

function sumOverTrees(roots: number[], file: string, read: (text: string) => number): number {
  let sum = 0;
  for (const pid of roots.flatMap((root) => [root, ...descendantsOf(root)])) {
    try {
      sum += read(readFileSync(`/proc/${pid}/${file}`, 'utf8'));
    } catch {
      // A Postgres backend ended just now, or we may not read another user's memory map.
    }
  }
  return sum;
}

/** The most that a process has had resident since it started. */
export function peakMemoryMib(pid: number): number {
  return statusMib(pid, 'VmHWM');
}

export function residentMib(pid: number): number {
  return statusMib(pid, 'VmRSS');
}

function statusMib(pid: number, field: string): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(status)?.[1]) / 1024;
}

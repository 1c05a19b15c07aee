// What the cases of memory and overload share. Each has a new gateway, whose peak is its own.
import path from 'node:path';

import { answers } from '@waypost/cli/up/stack';
import { present } from '@waypost/runtime/grpc/definition';
import type { Gateway } from '@waypost/testkit';

import { peakMemoryMib } from '../usage.ts';

/** Runs a file of this folder under the gateway's supervisor, and returns its address. */
export async function startUpstream({ stack }: Gateway, file: string): Promise<string> {
  const port = await stack.ports.claim();
  const url = `http://127.0.0.1:${port}`;
  await stack.supervisor.start({
    name: 'mock',
    file: process.execPath,
    args: [path.join(import.meta.dirname, file)],
    env: { PORT: String(port) },
    isOurs: true,
    isReady: () => answers(url),
  });
  return url;
}

export async function ask<Answer>(url: string): Promise<Answer> {
  return (await (await fetch(url)).json()) as Answer;
}

export function routerPeakMib({ stack }: Gateway): number {
  return Math.round(peakMemoryMib(present(stack.supervisor.pidOf('message-router'))));
}

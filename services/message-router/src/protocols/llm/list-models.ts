import { WaypostError } from '@waypost/wire/errors';
import { parseIfJson } from '@waypost/wire/json';
import { isAnthropic, versionPathUnder } from '@waypost/wire/llm/targets';
import { z } from 'zod';

import { UPSTREAM } from '../../delivery/proxy-client.ts';
import type { Proxy } from '../../views/views.ts';
import { deadline } from '../mcp-hub/deadline.ts';
import type { InnerProxies } from '../mcp-hub/upstream/inner-proxies.ts';
import type { Visit } from '../mcp-hub/visit.ts';

const LIST_SECONDS = 10;
const MAX_MODELS = 5000;
/** It wants a version, and gives 20 models unless it is asked for more. */
const FOR_ANTHROPIC = { headers: { 'anthropic-version': '2023-06-01' }, query: '?limit=1000' };

const modelList = z.object({ data: z.array(z.object({ id: z.string() })).max(MAX_MODELS) });

/** Makes the call that a client of the proxy would make to learn its models. */
export async function listModels(
  proxies: InnerProxies,
  { visitor, signal }: Visit,
  proxy: Proxy,
): Promise<{ id: string }[]> {
  const [upstream] = proxy.upstreams;
  const target = { target: upstream?.url ?? null, provider: upstream?.provider ?? null };
  const path = `${versionPathUnder(target.target)}/models`;

  using limit = deadline(LIST_SECONDS);
  using reply = await proxies.send({
    visitor,
    proxy,
    method: 'GET',
    path,
    accept: 'application/json',
    ...(isAnthropic(target) && FOR_ANTHROPIC),
    signal: AbortSignal.any([signal, limit.signal]),
  });
  if (reply.status !== 200) throw failure(`answered GET ${path} with status ${reply.status}`);

  for await (const { data = '' } of reply.frames) {
    const list = modelList.safeParse(parseIfJson(data));
    if (list.success) return list.data.data;
  }
  throw failure(`answered GET ${path} without a list of up to ${MAX_MODELS} models`);
}

function failure(what: string): WaypostError {
  return new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} ${what}`);
}

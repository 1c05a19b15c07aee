import { isJsonObject } from '@waypost/wire/json';

import type { AgentRunner } from '../../hub/calls.ts';
import type { Room } from '../../overload/room.ts';
import { readAhead } from '../../pipeline/decode.ts';
import type { Views } from '../../views/views.ts';
import { type Channel, ChannelAdapter } from '../channel.ts';
import type { Directory } from './directory.ts';
import { HubInvokeTranslator } from './hub-invoke.ts';
import type { JsonBody } from './json-body.ts';
import { JsonRpcTranslator } from './jsonrpc.ts';

export interface HubEndpointDependencies {
  agentCalls: AgentRunner;
  directory: Directory;
  views: Views;
  room: Room;
}

/** One JSON-RPC address for all agents: the `agents/` methods, and A2A's own with a `tenant`. */
export async function serveHubRequest(
  { agentCalls, directory, views, room }: HubEndpointDependencies,
  channel: Channel,
  readBody: () => Promise<JsonBody>,
): Promise<void> {
  const body = readAhead(channel, { views, room }, readBody);

  // A body that cannot be read goes on to the pipeline, which reports and audits that.
  const value = await body.then(
    (json) => json.value,
    () => undefined,
  );
  const method = isJsonObject(value) ? value.method : undefined;

  if (method === 'agents/list' || method === 'agents/get')
    return directory.answer(channel, method, value);
  const translator =
    method === 'agents/invoke'
      ? new HubInvokeTranslator(channel, value)
      : new JsonRpcTranslator({ channel, readBody: () => body });
  return agentCalls.run(new ChannelAdapter(channel, translator));
}

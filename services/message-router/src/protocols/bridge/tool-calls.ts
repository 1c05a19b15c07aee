// An MCP proxy, called as if it were an agent. Each use of it is a call to the proxy through the
// pipeline, so nothing is checked here.
import { present } from '@waypost/runtime/grpc/definition';
import { asOutage } from '@waypost/runtime/postgres/errors';
import { A2aError, AgentError } from '@waypost/wire/a2a/errors';
import { isSend, isStreaming } from '@waypost/wire/a2a/methods';
import type { SendParams } from '@waypost/wire/a2a/requests';
import { type Said, saidIn, toMessage } from '@waypost/wire/bridge/content';
import { notFound, toWaypostError } from '@waypost/wire/errors';
import { PROXY_NAME } from '@waypost/wire/identity/fields';
import { isJsonObject, type JsonObject } from '@waypost/wire/json';
import { nameOfServerTool } from '@waypost/wire/mcp/tool-names';
import { textOrNone } from '@waypost/wire/text';

import type { AgentCall, Outcome, Reply } from '../../hub/call.ts';
import type { AgentAdapter, AgentRunner } from '../../hub/calls.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import type { Line } from '../../pipeline/contract.ts';
import { roomToRead } from '../../pipeline/decode.ts';
import { serveOwnRequest } from '../../pipeline/own-requests.ts';
import type { Proxy } from '../../views/views.ts';
import type { McpHub } from '../mcp-hub/hub.ts';
import { quietVisit, type Visit, type Visitor } from '../mcp-hub/visit.ts';

interface ToolUse {
  visit: Visit;
  proxy: Proxy;
  spend: Line['spend'];
}

/** Calls agents, and under the name `proxy:<id>`, MCP proxies. */
export function agentsAndTools(hub: McpHub): AgentRunner {
  return {
    run(adapter) {
      const proxyId =
        'name' in adapter.target ? PROXY_NAME.exec(adapter.target.name)?.[1] : undefined;
      if (proxyId === undefined) return hub.agentCalls.run(adapter);
      return serve(hub, adapter, proxyId).catch((error: unknown) =>
        adapter.fail(asOutage(error) ?? toWaypostError(error), {}),
      );
    },
  };
}

async function serve(hub: McpHub, adapter: AgentAdapter, proxyId: string): Promise<void> {
  const { origin, signal } = adapter;
  const visitor = await serveOwnRequest(
    hub,
    'proxy as an agent',
    adapter,
    async (subject): Promise<Visitor> => {
      const given = adapter.prove ? await adapter.prove() : adapter.credential;
      await authenticate(subject, given, hub.views);
      const credential = present(given);
      const credentialHeader =
        credential.kind === 'identity'
          ? undefined
          : { authorization: `Bearer ${credential.value}` };
      return { ...subject, origin, credential, credentialHeader: credentialHeader ?? {} };
    },
  );
  using _place = roomToRead(adapter, visitor.caller, hub.room);
  const call = await adapter.decode();
  const proxy = await hub.views.proxy(proxyId);
  if (proxy?.type !== 'mcp') throw notFound('MCP proxy');

  // A request is sent again if the server has forgotten its session, and that is no second use.
  let spent: Promise<void> | undefined;
  const spend = async () => (spent ??= adapter.spend?.());
  await adapter.respond(reply(hub, { visit: quietVisit(visitor, signal), proxy, spend }, call));
}

async function reply(hub: McpHub, use: ToolUse, { request }: AgentCall): Promise<Reply> {
  if (!isSend(request.operation))
    throw new A2aError('UNSUPPORTED_OPERATION', 'An MCP proxy takes only messages');
  const said = saidIn((request.params as SendParams).message);
  const answer = await ask(hub, use, said);
  if ('error' in answer)
    throw new AgentError({
      message: textOrNone(answer.error.message) ?? 'The tool failed',
      reason: 'INVALID_PARAMS',
    });

  const payload = said.action === undefined ? answer.result : payloadOfTool(answer.result);
  const outcome = {
    result: { message: toMessage({ payload, contextId: said.contextId }, 'ROLE_AGENT') },
  };
  return isStreaming(request.operation)
    ? { stream: ReadableStream.from<Outcome>([outcome]) }
    : { outcome };
}

function ask({ serverTools }: McpHub, { visit, proxy, spend }: ToolUse, { action, payload }: Said) {
  if (action !== undefined) {
    return serverTools.call(
      { ...visit, params: { arguments: payload } },
      String(proxy.id),
      nameOfServerTool(proxy, action),
      spend,
    );
  }
  const request = (method: string, params: JsonObject) =>
    serverTools.request(visit, proxy, { method, params, spend });
  if (payload.type === 'tools') return request('tools/list', { cursor: payload.cursor });
  if (typeof payload.resource === 'string')
    return request('resources/read', { uri: payload.resource });
  if (typeof payload.prompt === 'string')
    return request('prompts/get', { name: payload.prompt, arguments: payload.arguments });
  throw new A2aError(
    'INVALID_PARAMS',
    'A message to an MCP proxy must name a tool, as {"tool": …, "arguments": {…}} does',
  );
}

function payloadOfTool({ content, structuredContent, isError }: JsonObject): JsonObject {
  const blocks = [content].flat().filter(isJsonObject);
  const text = blocks
    .flatMap((block) => (typeof block.text === 'string' ? block.text : []))
    .join('\n');
  if (isError) throw new AgentError({ message: text || 'The tool failed' });

  const others = blocks.filter((block) => block.type !== 'text');
  return {
    content: text,
    ...(isJsonObject(structuredContent) && structuredContent),
    ...(others.length > 0 && { attachments: others }),
  };
}

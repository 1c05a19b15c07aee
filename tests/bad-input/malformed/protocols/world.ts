// The agents and proxies that the examples of every protocol call, and their upstream.
import { startMockUpstream } from '@waypost/testkit';
import { test } from 'vitest';

import { a2a } from '../../../support/a2a.ts';
import { envelopeB } from '../../../support/aral.ts';
import { toolCalled } from '../../../support/mcp-hub.ts';
import { rpc } from '../../../support/mcp.ts';
import { grant, Party } from '../../../support/parties.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { type Call, expectNoServerError } from '../calls.ts';
import { fullCard, fullMessage, legacyMessage, TASK } from '../documents.ts';

export const USAGE = {
  prompt_tokens: 1,
  completion_tokens: 1,
  prompt_tokens_details: { cached_tokens: 1 },
};
export const TOOL_RESULT = {
  content: [{ type: 'text', text: 'hi' }],
  structuredContent: { a: 1 },
  isError: false,
};
export const TOOLS = {
  tools: [{ ...toolCalled('echo'), annotations: { title: 'Echo' }, icons: [{ src: 'data:,' }] }],
};

export const newTask = () => ({ ...TASK, id: crypto.randomUUID(), contextId: crypto.randomUUID() });

let upstream;
export let url, party, as, key, agents, llm, mcp, taskId;
/** What the upstream is to answer, if not the usual. */
let scripted;

export async function startWorld() {
  upstream = await startMockUpstream(answer);
  url = `${upstream.url}/`;
  party = await new Party().join(gateway);
  ({ caller: as, key } = await gateway.createKey({ user_group_id: party.groupId }));

  const policy_names = ['secret-leaks'];
  const agentOf = async (binding, version?) => {
    const agent_card = fullCard(url + binding.toLowerCase(), binding, version);
    const agent = await gateway.admin.data('POST', '/api/v1/agents', {
      name: gateway.uniqueName('agent'),
      agent_card,
      policy_names,
    });
    await grant(gateway, party, { agent });
    return agent;
  };
  const proxyOf = async (type, rules) => {
    const fields = { name: gateway.uniqueName(type), type, target: url + type, policy_names };
    const proxy = await gateway.admin.data('POST', '/api/v1/proxies', fields);
    const access = { proxy_config_id: proxy.id, ...rules };
    await gateway.admin.data('POST', `/api/v1/user-groups/${party.groupId}/proxy-access`, access);
    return proxy;
  };
  agents = {
    current: await agentOf('JSONRPC'),
    legacy: await agentOf('JSONRPC', '0.3'),
    aral: await agentOf('ARAL-B'),
  };
  llm = await proxyOf('llm', { denied_models: ['secret*'] });
  mcp = await proxyOf('mcp', { denied_tools: ['secret*'] });
  taskId = (await a2a(as, agents.current.name).send('hi')).id;
}

export function stopWorld() {
  return upstream?.stop();
}

function answer(response, { method: verb, url: path, text }) {
  if (verb !== 'POST') return response.writeHead(405).end();
  const request = path.startsWith('/llm') ? {} : JSON.parse(text);
  const { id, method } = request;
  if (method === 'initialize') {
    const result = { protocolVersion: '2025-06-18', capabilities: { tools: {} } };
    return response.end(JSON.stringify({ jsonrpc: '2.0', id, result }));
  }
  if (method === 'notifications/initialized') return response.writeHead(202).end();

  const isScripted = scripted && (scripted.method ?? method) === method;
  const reply = isScripted ? scripted.reply : usualReply(path, request);
  const json = JSON.stringify(reply?.id === 'same' ? { ...reply, id } : reply);
  if (!isScripted || !scripted.isStream) return response.end(json);
  return response.setHeader('content-type', 'text/event-stream').end(`data: ${json}\n\n`);
}

function usualReply(path, { method }) {
  if (path.startsWith('/llm')) return { choices: [], usage: USAGE };
  if (path.startsWith('/aral')) return aralReply();
  if (path.startsWith('/mcp')) return resultOf(method === 'tools/list' ? TOOLS : TOOL_RESULT);
  if (method === 'message/send') return resultOf({ ...legacyMessage(), role: 'agent' });
  return resultOf(/^Send/.test(method) ? { task: newTask() } : newTask());
}

export function resultOf(result) {
  return { jsonrpc: '2.0', id: 'same', result };
}

export function aralReply() {
  const { header } = envelopeB('agent', 'gateway');
  return { header, body: { type: 'response', result: { text: 'hi' }, error: undefined } };
}

/** The call stays as it is, and the upstream's reply is spoilt. */
export function answered(call: Call, reply, { isStream = false, method = undefined } = {}): Call {
  const finish = (spoilt) => {
    scripted = { reply: spoilt.reply, isStream, method };
    return { ...call, ...call.finish?.(call) };
  };
  return { route: call.route, reply, finish };
}

export function testEach(examples: Record<string, () => Call>) {
  test.each(Object.entries(examples))('%s gives no server error', async (_name, example) => {
    scripted = undefined;
    await expectNoServerError(example);
  });
}

export const toAgent = (method, params, { name } = agents.current) => ({
  route: `POST /agents/${name}`,
  as,
  body: rpc(method, params),
});
export const sending = (agent?) => toAgent('SendMessage', { message: fullMessage() }, agent);
export const RPC_ERROR = {
  jsonrpc: '2.0',
  id: 'same',
  error: {
    code: -32001,
    message: 'No',
    data: [{ reason: 'TASK_NOT_FOUND', metadata: { a: 'b' } }],
  },
};

import { nameOfAgentTool, nameOfServerTool } from '@waypost/wire/mcp/tool-names';

import { initialize, MCP_HEADERS, rpc } from '../../../support/mcp.ts';
import {
  agents,
  answered,
  as,
  mcp,
  newTask,
  resultOf,
  RPC_ERROR,
  testEach,
  TOOL_RESULT,
  TOOLS,
} from './world.ts';

const headers = {
  ...MCP_HEADERS,
  'mcp-session-id': undefined,
  'mcp-protocol-version': undefined,
  'mcp-method': undefined,
  'mcp-name': undefined,
};
const post = (path, body) => ({ route: `POST ${path}`, as, headers, body });
const calling = (name, args = { a: 1 }) =>
  rpc('tools/call', { name, arguments: args, _meta: { progressToken: 1 } });
const serverTool = () => post('/mcp', calling(nameOfServerTool(mcp, 'echo')));
const agentTool = () =>
  post(
    '/mcp',
    calling(nameOfAgentTool(agents.current), {
      message: 'hi',
      data: {},
      context_id: crypto.randomUUID(),
    }),
  );
const _meta = {
  'io.modelcontextprotocol/protocolVersion': '2026-07-28',
  'io.modelcontextprotocol/clientCapabilities': {},
};

testEach({
  'a call through a proxy': () => ({
    ...post('/proxy/{id}/{path}', calling('echo')),
    params: { id: mcp.id, path: '' },
    query: { waypost_session: undefined },
  }),
  'a batch through a proxy': () => post(`/proxy/${mcp.id}`, [calling('echo')]),
  initialize: () => post('/mcp', initialize()),
  'a list of 2026': () => ({
    ...post('/mcp', rpc('tools/list', { cursor: '1', _meta })),
    headers: { ...MCP_HEADERS, 'mcp-protocol-version': '2026-07-28', 'mcp-method': 'tools/list' },
  }),
  'a cancellation': () =>
    post('/mcp', { jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: 1 } }),
  "a server's tool": serverTool,
  "an agent's tool": agentTool,
  "a server's list": () => answered(post('/mcp', rpc('tools/list')), resultOf(TOOLS)),
  "a server's list, through a proxy": () =>
    answered(post(`/proxy/${mcp.id}`, rpc('tools/list')), resultOf(TOOLS), { isStream: true }),
  "a server's refusal to list": () => answered(post('/mcp', rpc('tools/list')), RPC_ERROR),
  "a server's result": () =>
    answered(serverTool(), resultOf(TOOL_RESULT), { method: 'tools/call' }),
  "an agent's result": () => answered(agentTool(), resultOf({ task: newTask() })),
});

import { rpc } from '../../../support/mcp.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { fullCard, fullMessage, legacyMessage } from '../documents.ts';
import {
  agents,
  answered,
  as,
  mcp,
  newTask,
  resultOf,
  RPC_ERROR,
  sending,
  taskId,
  testEach,
  toAgent,
  url,
} from './world.ts';

const push = () => ({
  id: 'hook',
  url,
  token: 't',
  authentication: { scheme: 'Bearer', credentials: 'c' },
});
const configuration = {
  acceptedOutputModes: ['*/*'],
  historyLength: 1,
  returnImmediately: false,
};
const filter = {
  contextId: 'c',
  status: 'TASK_STATE_COMPLETED',
  pageSize: 1,
  pageToken: '',
  historyLength: 1,
  statusTimestampAfter: '2020-01-01T00:00:00Z',
  includeArtifacts: true,
};
const overRest = (route, rest) => ({
  route: route.replace(' ', ` /agents/${agents.current.name}`),
  as,
  ...rest,
});
const toHub = (method, params) => ({ route: 'POST /a2a/v1', as, body: rpc(method, params) });

function registration() {
  const name = gateway.uniqueName('agent');
  const readBack = ['1.0', '0.3'].map((version) => ({
    route: `GET /agents/${name}/.well-known/agent-card.json`,
    headers: { 'a2a-version': version },
  }));
  return {
    route: 'POST /api/v1/agents',
    as: gateway.admin,
    body: { name, agent_card: fullCard(url) },
    readBack,
  };
}

testEach({
  'a card': registration,
  SendMessage: () => ({
    ...toAgent('SendMessage', {
      message: fullMessage([taskId]),
      configuration,
      tenant: '',
      metadata: {},
    }),
    headers: { 'a2a-version': '1.0', 'a2a-extensions': 'urn:a', 'last-event-id': undefined },
  }),
  'SendMessage to an agent of 0.3': () => sending(agents.legacy),
  'SendMessage to an agent of ARAL': () => sending(agents.aral),
  'SendMessage to an MCP server': () =>
    toAgent(
      'SendMessage',
      { message: { ...fullMessage(), parts: [{ data: { tool: 'echo', arguments: {} } }] } },
      { name: `proxy:${mcp.id}` },
    ),
  'message/stream': () =>
    toAgent(
      'message/stream',
      {
        message: legacyMessage(),
        configuration: {
          blocking: true,
          pushNotificationConfig: { url, authentication: { schemes: ['Bearer'] } },
        },
      },
      agents.legacy,
    ),
  GetTask: () => toAgent('GetTask', { id: taskId, historyLength: 1 }),
  ListTasks: () => toAgent('ListTasks', filter),
  CreateTaskPushNotificationConfig: () =>
    toAgent('CreateTaskPushNotificationConfig', { taskId, ...push() }),
  'tasks/pushNotificationConfig/get': () =>
    toAgent('tasks/pushNotificationConfig/get', { id: taskId, pushNotificationConfigId: 'hook' }),
  'a list over REST': () => overRest('GET /tasks', { query: filter }),
  'a task over REST': () =>
    overRest('GET /tasks/{id}/pushNotificationConfigs/{config}', {
      params: { id: taskId, config: 'hook' },
    }),
  'a message of 0.3 over REST': () =>
    overRest('POST /v1/message:send', {
      body: {
        message: {
          messageId: crypto.randomUUID(),
          role: 'ROLE_USER',
          content: [{ text: 'hi' }, { data: { data: {} } }, { file: { fileWithBytes: 'aGk=' } }],
        },
        configuration: { blocking: true },
      },
    }),
  'agents/list': () =>
    toHub('agents/list', {
      q: 'a',
      skill: 'echo',
      tag: ['a'],
      input_mode: 'text/plain',
      limit: 1,
      offset: 0,
    }),
  'agents/get': () => toHub('agents/get', { agent_id: agents.current.id }),
  'agents/invoke': () =>
    toHub('agents/invoke', { agent_id: agents.current.id, message: { parts: [{ text: 'hi' }] } }),
  "an agent's task": () => answered(sending(), resultOf({ task: newTask() })),
  "an agent's task, for a caller of 0.3": () =>
    answered(toAgent('message/send', { message: legacyMessage() }), resultOf({ task: newTask() })),
  "an agent's message of 0.3": () =>
    answered(sending(agents.legacy), resultOf({ ...legacyMessage(), role: 'agent' })),
  "an agent's error": () => answered(sending(), RPC_ERROR),
});

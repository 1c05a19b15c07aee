// Valid documents of A2A that have most of their optional members.

const PARTS = [
  { text: 'hi', metadata: {} },
  { data: { a: 1 } },
  { raw: 'aGk=', mediaType: 'text/plain', filename: 'a' },
];
const LEGACY_PARTS = [
  { kind: 'text', text: 'hi' },
  { kind: 'data', data: { a: 1 } },
  { kind: 'file', file: { bytes: 'aGk=', name: 'a' } },
];

export const TASK = {
  id: 'task',
  contextId: 'context',
  status: {
    state: 'TASK_STATE_COMPLETED',
    timestamp: '2030-01-31T12:00:00Z',
    message: { messageId: 'said', role: 'ROLE_AGENT', parts: [{ text: 'done' }] },
  },
  artifacts: [{ artifactId: 'a', name: 'Answer', parts: PARTS }],
  history: [],
  metadata: {},
};

/** A reference to a task that does not exist would have the message refused. */
export function fullMessage(referenceTaskIds = []) {
  const references = {
    referenceTaskIds,
    extensions: ['urn:a'],
    metadata: { skill: 'echo' },
  };
  const ids = { messageId: crypto.randomUUID(), contextId: crypto.randomUUID(), taskId: undefined };
  return { ...ids, role: 'ROLE_USER', parts: PARTS, ...references };
}

export function legacyMessage() {
  return { kind: 'message', messageId: crypto.randomUUID(), role: 'user', parts: LEGACY_PARTS };
}

export function fullCard(url, binding = 'JSONRPC', version = '1.0') {
  return {
    name: 'An agent',
    description: 'Answers.',
    version: '1.0.0',
    provider: { organization: 'Example', url },
    supportedInterfaces: [
      { url, protocolBinding: binding, protocolVersion: version, tenant: undefined },
    ],
    capabilities: {
      streaming: version === '1.0' ? false : undefined,
      extensions: [{ uri: 'urn:a', params: { a: 1 } }],
    },
    defaultInputModes: ['*/*'],
    skills: [{ id: 'echo', name: 'Echo', description: 'Repeats.', tags: ['a'], examples: ['hi'] }],
    signatures: undefined,
  };
}

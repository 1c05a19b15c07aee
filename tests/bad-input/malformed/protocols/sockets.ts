import { CLOSE } from '@waypost/wire/close-codes';
import { beforeAll, onTestFinished } from 'vitest';

import { envelopeB } from '../../../support/aral.ts';
import { registerConnected } from '../../../support/connected-agent.ts';
import { rpc } from '../../../support/mcp.ts';
import { gateway } from '../../../support/shared-gateway.ts';
import { openSocket } from '../../../support/sockets.ts';
import { despiteStalls, openWithFrame } from '../../stalls.ts';
import type { Call } from '../calls.ts';
import { fullMessage, TASK } from '../documents.ts';
import { signedLater } from './roar-message.ts';
import { agents, key, testEach } from './world.ts';

let connected;
beforeAll(async () => {
  connected = await registerConnected(gateway);
});

const frameOf = ({ bytes, body }: Call) => (bytes ? String(bytes) : (JSON.stringify(body) ?? ''));
const signIn = () => ({ type: 'auth', token: key });

/** The reply is the first frame that comes back, or the reason for which the socket closes. */
function onSocket(path: string, body: object, first?: object): Call {
  async function transport(call: Call) {
    const socket = await (first
      ? openWithFrame(gateway.url, path, first)
      : openSocket(gateway.url, { path }));
    socket.send(frameOf(call));
    const reply = await socket.next().catch(async () => ({ error: await socket.closed }));
    socket.drop();
    const isRefusal = reply.error !== undefined || reply.type === 'error';
    return { status: isRefusal ? 400 : 200, text: JSON.stringify(reply) };
  }
  // A stranger's socket is closed if its first frame is late.
  const isClosed = ({ text }) => text.startsWith(`{"error":[${CLOSE.unauthorized},`);
  return {
    route: `WS ${path}`,
    body,
    transport: (call) => despiteStalls(() => transport(call), isClosed),
  };
}

let line;

/** The frame of a connected agent. Its caller must get an answer, whatever the frame is. */
function fromAgent(type: string, payload: object): Call {
  async function transport(call: Call) {
    line ??= await listen();
    const answer = connected.caller.say(connected.name);
    const { deliveryId } = await line.nextOfType('message');
    line.send(frameOf(call).replace('<delivery>', deliveryId));
    line.send({ type: 'done', payload: { deliveryId } });
    // Frames are handled in order, so the answer to this one follows any complaint.
    const last = { ...rpc('agents/list', { limit: 1 }), id: crypto.randomUUID() };
    line.send(last);
    const complaints = [];
    for (let frame = await line.next(); frame.id !== last.id; frame = await line.next()) {
      if (frame.type === 'error') complaints.push(frame.payload.error);
    }

    const { status, text } = await answer;
    return { status, text: text + complaints.join() };
  }
  return {
    route: `WS ${type}`,
    body: { type, payload: { deliveryId: '<delivery>', ...payload } },
    transport,
  };
}

async function listen() {
  const socket = await openSocket(gateway.url, { headers: { 'x-api-key': connected.own.key } });
  socket.send({ type: 'listen' });
  await socket.nextOfType('listening');
  onTestFinished(() => void (line = undefined));
  return socket;
}

testEach({
  'a sign-in at /ws': () => onSocket('/ws', signIn()),
  'a call at /ws': () =>
    onSocket(
      '/ws',
      rpc('SendMessage', { tenant: agents.current.name, message: fullMessage() }),
      signIn(),
    ),
  'a sign-in for ARAL': () => onSocket('/aral/ws', signIn()),
  'a message of ARAL': () =>
    onSocket(
      '/aral/ws',
      envelopeB('visitor', agents.current.name, 'echo', { text: 'hi' }),
      signIn(),
    ),
  'a message of ROAR': () => ({
    ...onSocket('/roar/ws', {}),
    ...signedLater(`did:roar:waypost:${agents.current.name}`, { text: 'hi' }),
  }),
  "a connected agent's status": () =>
    fromAgent('event', { event: { statusUpdate: { status: TASK.status } } }),
  "a connected agent's artifact": () =>
    fromAgent('event', {
      event: { artifactUpdate: { artifact: TASK.artifacts[0], append: false } },
    }),
  "a connected agent's failure": () => fromAgent('failed', { reason: 'No' }),
});

import { setTimeout as sleep } from 'node:timers/promises';

import { WebSocket } from 'ws';

import { type Address, readAddress } from './address.ts';
import { backoffMs } from './backoff.ts';
import { Deliveries, type Delivery } from './deliveries.ts';
import { GatewayError } from './error.ts';
import { objectIn } from './json.ts';
import type { TurnHandler } from './turn.ts';

const HANDSHAKE_MS = 10_000;
const PING_EVERY_MS = 15_000;
/** The close codes after which trying again is of no use. */
const REFUSALS: Record<number, string> = { 4401: 'UNAUTHORIZED', 4403: 'FORBIDDEN' };

type GatewayFrame =
  | { type: 'listening'; payload: { maxFrameBytes: number } }
  | { type: 'message' | 'cancel'; payload: Delivery }
  | { type: 'error'; payload: { error: string; error_code: string } }
  | { type: 'system_event' };

export interface ConnectOptions {
  /** The gateway's address, as http or https. */
  url: string;
  /** An API key that was created with the agent's `agent_id`. */
  key: string;
  onMessage: TurnHandler;
  /** Gets what a handler throws, refused answers, and failures to connect. The default logs them. */
  onError?: (error: unknown) => void;
}

export interface AgentConnection {
  /** Resolves after `close`. Rejects if the gateway comes to refuse the key, as when it is revoked. */
  readonly closed: Promise<void>;
  /** Goes offline. A message that is unfinished stays in the mailbox, and is delivered again. */
  close(): Promise<void>;
}

/**
 * Puts an agent online, and keeps it so: whenever the connection is lost, it dials again. Resolves
 * when it is first online, and rejects if the gateway refuses the key.
 */
export async function connectAgent(options: ConnectOptions): Promise<AgentConnection> {
  const { onMessage, onError = console.error } = options;
  const address = readAddress(options);
  if (typeof onMessage !== 'function') throw new TypeError('onMessage must be a function');
  const deliveries = new Deliveries(onMessage, onError);
  const stop = new AbortController();
  let failures = 0;
  let wentOnline: () => void;
  const online = new Promise<void>((resolve) => (wentOnline = resolve));

  function onOnline(): void {
    failures = 0;
    wentOnline();
  }

  async function keepConnected(): Promise<void> {
    while (!stop.signal.aborted) {
      await serve(address, deliveries, stop.signal, { onOnline, onError }).catch(
        (error: unknown) => {
          if (error instanceof GatewayError) throw error;
          if (!stop.signal.aborted) onError(error);
        },
      );
      await sleep(backoffMs(failures++), undefined, { signal: stop.signal }).catch(() => undefined);
    }
  }

  const closed = keepConnected().finally(() => deliveries.cancelAll());
  await Promise.race([online, closed]);
  closed.catch(onError);
  return {
    closed,
    close() {
      stop.abort();
      return closed.catch(() => undefined);
    },
  };
}

/** One connection, from dialling to closing. */
function serve(
  { url, key }: Address,
  deliveries: Deliveries,
  signal: AbortSignal,
  { onOnline, onError }: { onOnline: () => void; onError: (error: unknown) => void },
) {
  const socket = new WebSocket(`${url}/ws`, { handshakeTimeout: HANDSHAKE_MS });
  const send = (text: string) => socket.send(text, () => undefined);
  const line = { send, maxFrameBytes: Infinity };
  const hangUp = () => socket.close();
  signal.addEventListener('abort', hangUp);

  let hasAnswered = true;
  const pings = setInterval(() => {
    if (!hasAnswered) socket.terminate();
    else if (socket.readyState === WebSocket.OPEN) socket.ping();
    hasAnswered = false;
  }, PING_EVERY_MS);
  socket.on('pong', () => (hasAnswered = true));

  socket.on('open', () => {
    send(JSON.stringify({ type: 'auth', token: key }));
    send(JSON.stringify({ type: 'listen' }));
  });
  socket.on('message', (data: Buffer) => {
    // What is not JSON is passed over, like a type of frame that a later gateway may add.
    const frame = objectIn(data.toString()) as GatewayFrame;
    switch (frame.type) {
      case 'listening':
        line.maxFrameBytes = frame.payload.maxFrameBytes;
        return onOnline();
      case 'message':
        return deliveries.take(frame.payload, line);
      case 'cancel':
        return deliveries.cancel(frame.payload.deliveryId);
      case 'error':
        return onError(new GatewayError(frame.payload.error_code, frame.payload.error));
      case 'system_event':
        return;
    }
  });

  return new Promise<void>((resolve, reject) => {
    socket.on('error', reject);
    socket.on('close', (code, reason) => {
      clearInterval(pings);
      signal.removeEventListener('abort', hangUp);
      const refusal = REFUSALS[code];
      if (refusal) reject(new GatewayError(refusal, reason.toString()));
      else resolve();
    });
  });
}

import { setTimeout as sleep } from 'node:timers/promises';

import type { Random } from '@waypost/testkit';

import type { Fleet } from '../system/fleet.ts';
import type { Upstreams } from './upstreams.ts';

const REDIAL_MS = 300;

interface Frame {
  type: string;
  payload: { deliveryId: string; request: unknown };
}

interface Surroundings {
  fleet: Fleet;
  upstreams: Upstreams;
  random: Random;
}

/** An agent that dials in to any router, and again whenever its socket closes. */
export class ConnectedAgent implements AsyncDisposable {
  /** While it is set, the agent is handed messages and does not look at them. */
  isDeaf = false;
  readonly #surroundings: Surroundings;
  readonly #key: string;
  readonly #running: Promise<void>;
  #hangUp: (() => void) | undefined;
  #isStopped = false;

  constructor(key: string, surroundings: Surroundings) {
    this.#key = key;
    this.#surroundings = surroundings;
    this.#running = this.#keepDialing();
  }

  /** Ends its deafness. The gateway then delivers again what was not finished. */
  redial(): void {
    this.isDeaf = false;
    this.#hangUp?.();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#isStopped = true;
    this.#hangUp?.();
    await this.#running;
  }

  async #keepDialing(): Promise<void> {
    const { fleet, random } = this.#surroundings;
    while (!this.#isStopped) {
      if (fleet.routers.length > 0) await this.#serve(random.pick(fleet.routers).url);
      await sleep(REDIAL_MS);
    }
  }

  async #serve(url: string): Promise<void> {
    const headers = { 'x-api-key': this.#key };
    const socket = new WebSocket(`${url.replace('http', 'ws')}/ws`, { headers });
    const send = (frame: object) => socket.send(JSON.stringify(frame));

    socket.onopen = () => send({ type: 'listen' });
    socket.onmessage = async ({ data }: { data: string }) => {
      const { type, payload } = JSON.parse(data) as Frame;
      if (type !== 'message' || this.isDeaf) return;
      await this.#surroundings.upstreams.take(JSON.stringify(payload.request));
      send({ type: 'done', payload: { deliveryId: payload.deliveryId } });
    };
    await new Promise<void>((resolve) => {
      this.#hangUp = socket.onclose = socket.onerror = () => resolve();
    });
    socket.close();
  }
}

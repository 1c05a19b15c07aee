import type { Caller } from '@waypost/proto/common/v1/common';
import { AgentServiceDefinition } from '@waypost/proto/registry/v1/agents';
import { repeat } from '@waypost/runtime/background';
import type { Peers } from '@waypost/runtime/grpc/client';
import type { Logger } from '@waypost/runtime/logger';
import { WaypostError } from '@waypost/wire/errors';
import type { JsonObject } from '@waypost/wire/json';

import { ChildAbort } from '../../concurrency/jobs.ts';
import { TOPIC } from '../../concurrency/signals.ts';
import type { Socket } from '../../protocols/ws/socket.ts';
import type { RouterSettings } from '../../settings.ts';
import type { Screens } from '../../screening/screens.ts';
import type { Agent, Views } from '../../views/views.ts';
import type { Upstreams } from '../upstreams.ts';
import { Courier, type CourierDependencies } from './courier.ts';
import { CourierLease } from './lease.ts';
import { withRoarMessage } from './roar-parcel.ts';
import { SocketCarrier } from './socket-carrier.ts';

const STANDBY_CHECK_MS = 1000;
const HEARTBEAT_MS = 10_000;
const AGENT_CHECK_MS = 250;

export interface LinkDependencies extends CourierDependencies {
  views: Views;
  upstreams: Upstreams;
  screens: Screens;
  peers: Peers;
  log: Logger;
  settings: RouterSettings;
}

/**
 * A connected agent's socket. One at a time gets the agent's messages; any others stand by, and
 * take over when it goes.
 */
export class AgentLink {
  readonly #deps: LinkDependencies;
  readonly #socket: Socket;
  readonly #caller: Caller;
  readonly #carrier: SocketCarrier;
  readonly #taking: ChildAbort;

  constructor(deps: LinkDependencies, socket: Socket, caller: Caller) {
    this.#deps = deps;
    this.#socket = socket;
    this.#caller = caller;
    this.#carrier = new SocketCarrier(deps, socket);
    this.#taking = new ChildAbort(socket.closed);
  }

  /** Resolves when the socket has closed, or when `stopTaking` has taken effect. */
  async run(): Promise<void> {
    const { db, signals, settings } = this.#deps;
    const { signal } = this.#taking;
    const { id, name } = await this.#agent();
    using watch = signals.watch(TOPIC.mailbox(id));

    for (let isFirst = true; !signal.aborted; isFirst = false) {
      const agent = await this.#agent();
      const lease = agent.status === 'active' ? await CourierLease.take(db, id) : undefined;
      // Not before the lease: it is what makes a blocking send wait for the agent.
      if (isFirst) {
        const maxFrameBytes = settings.WAYPOST_MAX_MESSAGE_BYTES;
        this.#socket.notify('listening', { agent: name, maxFrameBytes });
      }
      if (lease) await this.#serve(agent, lease);
      else await watch.wait(STANDBY_CHECK_MS, signal);
    }
  }

  onFrame(frame: JsonObject): void {
    this.#carrier.onFrame(frame);
  }

  /** Deliveries in progress go on. */
  stopTaking(): void {
    this.#taking.abort();
  }

  async #agent(): Promise<Agent> {
    const { agentId } = this.#caller;
    const agent = agentId ? await this.#deps.views.agent({ id: String(agentId) }) : undefined;
    if (!agent)
      throw new WaypostError(
        'FORBIDDEN',
        'This credential is not an API key that is bound to an agent',
      );
    if (agent.delivery.mode !== 'connected') {
      throw new WaypostError('FORBIDDEN', `The delivery of ${agent.name} is not "connected"`);
    }
    return agent;
  }

  async #serve(agent: Agent, lease: CourierLease): Promise<void> {
    const { views, signals, upstreams, screens, log } = this.#deps;
    await using resources = new AsyncDisposableStack();
    resources.defer(() => signals.send([TOPIC.mailbox(agent.id)]));
    resources.use(lease);
    resources.defer(() => this.#reportLeaving());
    resources.use(
      repeat({ task: 'report a connected agent', everyMs: HEARTBEAT_MS, log }, () =>
        this.#heartbeat(false),
      ),
    );

    let latest = agent;
    const courier = new Courier(this.#deps, agent, async (parcel) => {
      const current = await views.agent({ id: String(agent.id) });
      using screening = await screens.forReply(current ?? latest);
      const { screen } = screening;
      const terms = { timeoutMs: upstreams.timeoutMsOf(latest), leaseLost: lease.lost, screen };
      await this.#carrier.carry(await withRoarMessage(upstreams.roar, latest, parcel), terms);
    });

    // New limits are applied in place: a new courier would have to wait for the longest turn.
    const serving = resources.use(new ChildAbort(this.#taking.signal));
    const watchAgent = async () => {
      const current = await views.agent({ id: String(agent.id) });
      if (current?.status !== 'active' || current.delivery.mode !== 'connected') {
        serving.abort();
        return;
      }
      latest = current;
      courier.setConcurrency(current.delivery.maxConcurrency);
    };
    resources.use(
      repeat({ task: 'watch a connected agent', everyMs: AGENT_CHECK_MS, log }, watchAgent),
    );

    await courier.run(AbortSignal.any([serving.signal, lease.lost]));
  }

  async #reportLeaving(): Promise<void> {
    // If this fails, the registry notices the silence.
    if (this.#taking.signal.aborted) await this.#heartbeat(true).catch(() => undefined);
  }

  async #heartbeat(leaving: boolean): Promise<void> {
    const caller = this.#caller;
    const agents = this.#deps.peers.client(AgentServiceDefinition);
    await agents.recordHeartbeat({ id: caller.agentId, leaving }, { caller, deadlineMs: 1000 });
  }
}

import { randomUUID } from 'node:crypto';

import { A2aError } from '@waypost/wire/a2a/errors';
import { STATE } from '@waypost/wire/a2a/model';
import { readEvent } from '@waypost/wire/a2a/results';
import { withIds } from '@waypost/wire/a2a/task-events';
import { messageOf, WaypostError } from '@waypost/wire/errors';
import { isJsonObject, type JsonObject } from '@waypost/wire/json';

import { onAbort } from '../../concurrency/jobs.ts';
import { Pipe } from '../../concurrency/pipe.ts';
import { TOPIC } from '../../concurrency/signals.ts';
import { type Outcome, sizeOfOutcome } from '../../hub/call.ts';
import type { Socket } from '../../protocols/ws/socket.ts';
import { screenOutcomes } from '../../screening/agent-replies.ts';
import type { CallScreen } from '../../screening/call-screen.ts';
import { isViolation } from '../../screening/screens.ts';
import type { TaskRow } from '../../tasks/store.ts';
import type { CourierDependencies, Parcel } from './courier.ts';

const MAX_REASON_LENGTH = 2000;

/** The agent's turn is over without a result, for the reason in the message. */
class TurnFailed extends Error {}

interface Terms {
  timeoutMs: number;
  leaseLost: AbortSignal;
  screen: CallScreen | undefined;
}

interface Delivery {
  task: TaskRow;
  events: Pipe<Outcome>;
  silence: NodeJS.Timeout;
}

/** Hands messages to a connected agent over its socket, and stores the events that come back. */
export class SocketCarrier {
  readonly #deps: CourierDependencies;
  readonly #socket: Socket;
  readonly #deliveries = new Map<unknown, Delivery>();

  constructor(deps: CourierDependencies, socket: Socket) {
    this.#deps = deps;
    this.#socket = socket;
  }

  /** Throws if the socket or the lease is lost first, which leaves the message to be sent again. */
  async carry(parcel: Parcel, { timeoutMs, leaseLost, screen }: Terms): Promise<void> {
    const { tasks, signals } = this.#deps;
    const { task } = parcel;
    const deliveryId = randomUUID();
    const events = new Pipe(sizeOfOutcome);

    const callOff = (ending?: { error: unknown }) => {
      this.#socket.notify('cancel', { deliveryId });
      events.close(ending);
    };
    const timeOut = () =>
      callOff({ error: new TurnFailed(`The agent was silent for ${timeoutMs / 1000} s`) });
    const interrupt = () =>
      events.close({ error: new WaypostError('UNAVAILABLE', 'The delivery was interrupted') });

    using resources = new DisposableStack();
    const silence = resources.adopt(setTimeout(timeOut, timeoutMs), clearTimeout);
    resources.use(signals.on(TOPIC.canceled(task.agentId, task.id), callOff));
    for (const signal of [this.#socket.closed, leaseLost])
      resources.use(onAbort(signal, interrupt));
    this.#deliveries.set(deliveryId, { task, events, silence });
    resources.defer(() => this.#deliveries.delete(deliveryId));

    if (!(await this.#hand(deliveryId, parcel))) return;
    const writer = tasks.writerFor(task, { isFromMailbox: true, hasNoIdsOfItsOwn: true });
    try {
      await writer.follow(screenOutcomes(screen, events));
      if (!writer.hasEndedTurn) await tasks.setState(task, STATE.completed);
    } catch (error) {
      if (isViolation(error)) callOff();
      else if (!(error instanceof TurnFailed)) throw error;
      await tasks.setState(task, STATE.failed, await screenedReason(screen, error));
    }
  }

  onFrame({ type, payload }: JsonObject): void {
    if (!isJsonObject(payload) || !['event', 'done', 'failed'].some((known) => known === type)) {
      throw new WaypostError(
        'BAD_REQUEST',
        'An agent sends event, done or failed, each with a payload',
      );
    }
    // Frames for a delivery that was canceled may still be on their way.
    const delivery = this.#deliveries.get(payload.deliveryId);
    if (!delivery) return;

    delivery.silence.refresh();
    if (type === 'event') this.#onEvent(delivery, payload.event);
    else if (type === 'done') delivery.events.close();
    else delivery.events.close({ error: new TurnFailed(reasonIn(payload)) });
  }

  /** Returns false if the task was canceled before its delivery could hear of that. */
  async #hand(deliveryId: string, parcel: Parcel): Promise<boolean> {
    const { task: row, params, extensions, trace } = parcel;
    const { task } = await this.#deps.tasks.store.load(row);
    if (task.status.state === STATE.canceled) return false;

    // The agent sees the id that keeps this caller's context apart from others'.
    const contextId = row.upstreamContextId ?? undefined;
    const message = { ...params.message, taskId: row.id, contextId };
    const payload = {
      deliveryId,
      request: { ...params, message },
      task: withIds({ task }, row.id, contextId).task,
      extensions,
      trace,
    };
    this.#socket.notify('message', payload);
    return true;
  }

  #onEvent({ task, events }: Delivery, given: unknown): void {
    try {
      const pushed = events.push([{ result: readEvent(withTaskId(given, task.id)) }]);
      if (events.isFull) void this.#socket.whilePaused(pushed);
    } catch (error) {
      if (!(error instanceof A2aError)) throw error;
      events.close({ error: new TurnFailed(error.message) });
      throw error;
    }
  }
}

/** An agent need not repeat the task's id, and cannot name another task. */
function withTaskId(event: unknown, id: string): unknown {
  if (!isJsonObject(event)) return event;
  const members = Object.entries(event).map(([kind, subject]) => {
    return [
      kind,
      isJsonObject(subject) ? { ...subject, [kind === 'task' ? 'id' : 'taskId']: id } : subject,
    ];
  });
  return Object.fromEntries(members);
}

async function screenedReason(screen: CallScreen | undefined, { message }: Error): Promise<string> {
  return screen ? screen.apply('reply', 'text', message).catch(messageOf) : message;
}

function reasonIn({ reason }: JsonObject): string {
  return typeof reason === 'string' && reason !== ''
    ? reason.slice(0, MAX_REASON_LENGTH)
    : 'The agent failed';
}

import {
  contextIdOf,
  endsTurn,
  type Message,
  type Task,
  type TaskEvent,
  taskIdOf,
} from '@waypost/wire/a2a/model';
import { foldEvents, submittedTask } from '@waypost/wire/a2a/task-events';
import { WaypostError } from '@waypost/wire/errors';
import { type JsonObject, parseOwnJson } from '@waypost/wire/json';

/** An agent's events, summed up for a caller whose protocol takes one answer. */
export class GatheredAnswer {
  task: Task | undefined;
  /** What the agent said, if it made no task. */
  message: Message = {};
  hasEndedTurn = false;
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  /** `onEvent` sees the event before it is folded, which may change it. */
  add(result: JsonObject, onEvent?: (event: TaskEvent) => void): void {
    // Reading a task gives the task itself, and sending a message an event.
    const event = this.#copyOf(result.status ? { task: result } : result);
    onEvent?.(event);

    const taskId = event.message ? undefined : taskIdOf(event);
    if (taskId) this.task ??= submittedTask(taskId, contextIdOf(event));
    if (this.task) this.task = foldEvents([{ task: this.task }, event]);
    else this.message = event.message ?? {};
    if (event.statusUpdate) this.hasEndedTurn = endsTurn(event.statusUpdate.status.state);
  }

  /** Folding changes the events, and the task store may hold the same ones. */
  #copyOf(event: JsonObject): TaskEvent {
    const text = JSON.stringify(event);
    this.#bytes += Buffer.byteLength(text);
    if (this.#bytes > this.#maxBytes) {
      const message = `The agent's answer is over ${this.#maxBytes} bytes`;
      throw new WaypostError('UPSTREAM_ERROR', message);
    }
    return parseOwnJson(text) as TaskEvent;
  }
}

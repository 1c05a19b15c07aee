import { randomUUID } from 'node:crypto';

import { auditEvent, auditTarget } from '@waypost/runtime/audit-event';
import { traceHeaders } from '@waypost/runtime/tracing';
import { endsTurn, STATE } from '@waypost/wire/a2a/model';
import type { SendParams } from '@waypost/wire/a2a/requests';
import { statusEvent, submittedTask } from '@waypost/wire/a2a/task-events';

import { type Signals, TOPIC } from '../../concurrency/signals.ts';
import type { AuditRecorder } from '../../reporting/audit-recorder.ts';
import type { Database } from '../../tables.ts';
import type { ContextIds } from '../../tasks/contexts.ts';
import type { TaskKey, TaskRow } from '../../tasks/store.ts';
import type { Tasks } from '../../tasks/tasks.ts';
import type { Agent } from '../../views/views.ts';
import { CourierLease } from './lease.ts';
import type { LetterHead, LetterKey, Letters } from './letters.ts';

export const EXPIRED = 'The message expired in the mailbox before the agent could take it';

export interface MailboxDependencies {
  db: Database;
  letters: Letters;
  tasks: Tasks;
  signals: Signals;
  recorder: AuditRecorder;
}

export interface Posting {
  owner: string;
  params: SendParams;
  extensions: string | undefined;
  /** The caller's trace context. */
  trace: Record<string, string> | undefined;
  /** The task that the message continues. */
  task: TaskRow | undefined;
  context: ContextIds;
  /** Runs once the task is stored, and before the agent can get the message. */
  beforeDelivery(task: TaskKey): Promise<void>;
}

/** The callers' side of agents' mailboxes. */
export class Mailbox {
  readonly #deps: MailboxDependencies;

  constructor(deps: MailboxDependencies) {
    this.#deps = deps;
  }

  /**
   * Returns once the message is durable. A repeat of it gets the same task, and finishes whichever
   * steps an earlier attempt did not.
   */
  async accept(agent: Agent, posting: Posting): Promise<TaskKey> {
    const { letters, signals } = this.#deps;
    const { letter, isRepeat } = await letters.add(agent, {
      agentId: agent.id,
      owner: posting.owner,
      messageId: posting.params.message.messageId,
      taskId: posting.task?.id ?? randomUUID(),
      contextId: posting.context.id,
      request: JSON.stringify(posting.params),
      extensions: posting.extensions,
    });
    const task = { agentId: agent.id, id: letter.taskId };
    if (letter.finishedAt || letter.sequence) return task;

    if (!posting.task) await this.#createTask(letter, posting, isRepeat);
    else if (!isRepeat) await this.#continueTask(posting.task, posting);
    await posting.beforeDelivery(task);

    await letters.post(letter, { ...posting.trace, ...traceHeaders() });
    signals.send([TOPIC.mailbox(agent.id)]);
    return task;
  }

  /** Whether this message has been queued before, or an earlier one of its context is waiting. */
  mustQueue(key: LetterKey, contextId: string | undefined): Promise<boolean> {
    return this.#deps.letters.existsFor(key, contextId);
  }

  /** For a connected agent, this is whether it is online. */
  hasCourier(agentId: number): Promise<boolean> {
    return CourierLease.isHeld(this.#deps.db, agentId);
  }

  /** Takes a canceled task's messages out, and tells whoever is delivering one. */
  async withdraw(task: TaskKey): Promise<void> {
    const { letters, signals } = this.#deps;
    for (const letter of await letters.waitingFor(task)) await letters.finish(letter);
    signals.send([TOPIC.canceled(task.agentId, task.id)]);
  }

  async expireOldLetters(): Promise<void> {
    for (const letter of await this.#deps.letters.expired()) await this.giveUp(letter, EXPIRED);
  }

  /** Does part of a large mailbox, and leaves the rest for the next call. */
  async giveUpOnDeletedAgent(agentId: number): Promise<void> {
    for (const letter of await this.#deps.letters.someWaitingForAgent(agentId)) {
      await this.giveUp(letter, 'The agent was deleted');
    }
  }

  /** Fails a letter's task with the reason, so that no message is lost without a word. */
  async giveUp(letter: LetterHead, reason: string): Promise<void> {
    const { letters, tasks, recorder } = this.#deps;
    const task = await tasks.store.find(letter.agentId, letter.taskId);
    if (task) await tasks.setState(task, STATE.failed, reason);
    // Every replica looks for letters to give up on, and only one may report each.
    if (!(await letters.finish(letter))) return;

    const details = { task_id: letter.taskId, error: reason };
    const entry = {
      type: 'message.abandoned',
      target: auditTarget('agent', letter.agentId),
      details,
    };
    recorder.recordSoon(auditEvent(entry, {}));
  }

  async #createTask(letter: LetterHead, { owner, params, context }: Posting, isRepeat: boolean) {
    const { tasks } = this.#deps;
    const { agentId, taskId: id, contextId } = letter;
    // A repeat that names no context has been given a new one, which is not the letter's.
    const { upstreamId } = isRepeat
      ? await tasks.contexts.claim(agentId, owner, contextId)
      : context;

    const identity = {
      agentId,
      id,
      owner,
      contextId,
      upstreamId: null,
      upstreamContextId: upstreamId,
    };
    const task = submittedTask(id, contextId, [{ ...params.message, taskId: id, contextId }]);
    await tasks.decide(identity, [{ task }], { isNew: true });
  }

  async #continueTask(row: TaskRow, { params, context }: Posting): Promise<void> {
    const { tasks } = this.#deps;
    const { task } = await tasks.store.load(row);
    const history = [{ ...params.message, taskId: task.id, contextId: context.id }];
    const resubmitted = endsTurn(task.status.state) ? [statusEvent(task, STATE.submitted)] : [];
    await tasks.decide(row, [{ task: { ...task, history } }, ...resubmitted]);
  }
}

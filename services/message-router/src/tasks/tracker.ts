import { pollQueue, type Repeating } from '@waypost/runtime/background';
import { present } from '@waypost/runtime/grpc/definition';
import type { Logger } from '@waypost/runtime/logger';
import { hasReason } from '@waypost/wire/a2a/errors';
import { STATE } from '@waypost/wire/a2a/model';
import { WaypostError } from '@waypost/wire/errors';

import { ChildAbort, Jobs } from '../concurrency/jobs.ts';
import { type Signals, TOPIC } from '../concurrency/signals.ts';
import type { Upstreams } from '../delivery/upstreams.ts';
import { isViolation } from '../screening/screens.ts';
import type { Agent, Views } from '../views/views.ts';
import type { TaskRow } from './store.ts';
import type { Tasks } from './tasks.ts';

const MAX_TRACKED = 1000;
const CLAIM_BATCH = 100;
const CLAIM_EVERY_MS = 250;
const PAUSE_MS = { min: 250, max: 30_000 };
const UNGATED = { isGated: false };

interface Dependencies {
  tasks: Tasks;
  views: Views;
  upstreams: Upstreams;
  signals: Signals;
  log: Logger;
}

/**
 * Follows the tasks that agents are working on and that no caller is streaming: after a send that
 * did not wait, or when a stream or its replica was lost. Lists, subscribers and push depend on it.
 */
export class Tracker implements AsyncDisposable {
  readonly #deps: Dependencies;
  readonly #jobs: Jobs;
  readonly #claims: Repeating;
  readonly #subscription: Disposable;

  constructor(deps: Dependencies) {
    const { log, signals } = deps;
    this.#deps = deps;
    this.#jobs = new Jobs(log);
    const claims = { task: 'follow tasks', everyMs: CLAIM_EVERY_MS, log };
    this.#claims = pollQueue(claims, () => this.#claim());
    this.#subscription = signals.on(TOPIC.followDue, () => this.#claims.wake());
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#subscription[Symbol.dispose]();
    await this.#claims[Symbol.asyncDispose]();
    await this.#jobs[Symbol.asyncDispose]();
  }

  async #claim(): Promise<number> {
    const room = Math.min(CLAIM_BATCH, MAX_TRACKED - this.#jobs.count);
    const due = room > 0 ? await this.#deps.tasks.following.claimDue(room) : [];
    for (const task of due)
      this.#jobs.start('follow a task', (signal) => this.#follow(task, signal));
    if (due.length === CLAIM_BATCH) this.#claims.wake();
    return due.length;
  }

  async #follow(task: TaskRow, signal: AbortSignal): Promise<void> {
    const { tasks, views } = this.#deps;
    try {
      const agent = await views.agent({ id: String(task.agentId) });
      if (!agent) await tasks.setState(task, STATE.failed, 'The agent was deleted');
      else if (agent.status === 'active' && task.upstreamId && agent.endpoints.length > 0) {
        await this.#catchUp(agent, task, signal);
      }
    } catch (error) {
      if (!isViolation(error)) throw error;
      await tasks.setState(task, STATE.failed, error.message);
    } finally {
      // The longer a task has been as it is, the less often its agent is asked.
      const quietMs = Date.now() - task.statusAt.getTime();
      const pauseMs = signal.aborted
        ? 0
        : Math.min(Math.max(quietMs / 4, PAUSE_MS.min), PAUSE_MS.max);
      await tasks.following.end(present(task.follower ?? undefined), task, pauseMs);
    }
  }

  async #catchUp(agent: Agent, task: TaskRow, stopping: AbortSignal): Promise<void> {
    const { tasks, upstreams } = this.#deps;
    const writer = tasks.writerFor(task, { follower: task.follower ?? undefined });
    const params = { id: task.upstreamId ?? '' };
    using done = new ChildAbort(stopping);

    if (agent.card.capabilities.streaming === true) {
      try {
        const request = { operation: 'subscribe_to_task', params } as const;
        const { stream } = await upstreams.listen(agent, { request }, done.signal, UNGATED);
        await writer.follow(stream, () => {
          if (writer.hasEndedTurn) done.abort();
        });
      } catch (error) {
        // The task may have ended already, which an agent reports as an error.
        if (!(error instanceof WaypostError) || isViolation(error)) throw error;
      }
      if (done.signal.aborted) return;
    }

    try {
      const request = { operation: 'get_task', params } as const;
      const { outcome } = await upstreams.ask(agent, { request }, done.signal, UNGATED);
      if (outcome.result.id === params.id)
        await writer.write([{ result: { task: outcome.result } }]);
    } catch (error) {
      if (!hasReason(error, 'TASK_NOT_FOUND')) throw error;
      await tasks.setState(task, STATE.failed, 'The agent no longer knows this task');
    }
  }
}

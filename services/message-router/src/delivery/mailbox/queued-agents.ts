import { repeat, type Repeating } from '@waypost/runtime/background';
import type { Logger } from '@waypost/runtime/logger';
import { AgentError } from '@waypost/wire/a2a/errors';
import { STATE } from '@waypost/wire/a2a/model';
import type { SendParams } from '@waypost/wire/a2a/requests';
import { WaypostError } from '@waypost/wire/errors';

import { ChildAbort, Jobs } from '../../concurrency/jobs.ts';
import { TOPIC } from '../../concurrency/signals.ts';
import { outcomesOf } from '../../hub/call.ts';
import { forAgent } from '../../tasks/ids.ts';
import type { Agent, Views } from '../../views/views.ts';
import { wasNotSent } from '../failures.ts';
import type { Upstreams } from '../upstreams.ts';
import { Courier, type CourierDependencies, type Parcel } from './courier.ts';
import { CourierLease } from './lease.ts';

const ROUND_MS = 1000;

interface Dependencies extends CourierDependencies {
  views: Views;
  upstreams: Upstreams;
  log: Logger;
}

/** Empties the mailboxes of agents that have an address, as soon as they take connections again. */
export class QueuedAgents implements AsyncDisposable {
  readonly #deps: Dependencies;
  readonly #jobs: Jobs;
  readonly #rounds: Repeating;
  readonly #visiting = new Set<number>();

  constructor(deps: Dependencies) {
    this.#deps = deps;
    this.#jobs = new Jobs(deps.log);
    this.#rounds = repeat({ task: 'tend mailboxes', everyMs: ROUND_MS, log: deps.log }, () =>
      this.#round(),
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#rounds[Symbol.asyncDispose]();
    await this.#jobs[Symbol.asyncDispose]();
  }

  async #round(): Promise<void> {
    const { letters, mailbox } = this.#deps;
    await mailbox.expireOldLetters();

    for (const agentId of await letters.agentsWithoutCourier()) {
      if (this.#visiting.has(agentId)) continue;
      this.#visiting.add(agentId);
      this.#jobs.start('empty a mailbox', (signal) =>
        this.#visit(agentId, signal).finally(() => this.#visiting.delete(agentId)),
      );
    }
  }

  async #visit(agentId: number, stopping: AbortSignal): Promise<void> {
    const { db, upstreams, views, mailbox } = this.#deps;
    if (!(await views.agent({ id: String(agentId) }))) return mailbox.giveUpOnDeletedAgent(agentId);

    const agent = await this.#agentToCall(agentId);
    if (!agent || !(await upstreams.isBack(agent))) return;

    await using lease = await CourierLease.take(db, agentId);
    if (!lease) return;
    const courier = new Courier(this.#deps, agent, (parcel) => this.#carry(parcel, stopping));
    await courier.run(AbortSignal.any([stopping, lease.lost]), { untilEmpty: true });
  }

  async #agentToCall(agentId: number): Promise<Agent | undefined> {
    const agent = await this.#deps.views.agent({ id: String(agentId) });
    return agent?.status === 'active' && agent.delivery.mode !== 'connected' ? agent : undefined;
  }

  async #carry(parcel: Parcel, stopping: AbortSignal): Promise<void> {
    const { tasks, letters, signals } = this.#deps;
    const { letter, task } = parcel;
    using done = new ChildAbort(stopping);
    using _cancel = signals.on(TOPIC.canceled(task.agentId, task.id), () => done.abort());

    // Once the agent has answered, the message is never sent again, whatever happens next.
    const onFirstWrite = async () => {
      await letters.finish(letter);
    };
    const writer = tasks.writerFor(task, { isFromMailbox: true, isFollowing: true, onFirstWrite });

    try {
      await writer.follow(this.#send(parcel, done.signal), () => {
        if (writer.hasEndedTurn) done.abort();
      });
    } catch (error) {
      // With a task at the agent, the tracker takes over.
      if (writer.task || (done.signal.aborted && !stopping.aborted)) return;
      if (stopping.aborted || !(error instanceof WaypostError)) throw error;
      if (wasNotSent(error) || error.code === 'UNAVAILABLE') {
        await letters.putBack(letter.id);
        throw error;
      }
      const reason =
        error instanceof AgentError ? `The agent refused: ${error.message}` : error.message;
      await tasks.setState(task, STATE.failed, reason);
      return;
    }
    if (!writer.task)
      await tasks.setState(task, STATE.failed, 'The agent ended its stream without a word');
  }

  async *#send({ task, params: given, extensions, trace }: Parcel, signal: AbortSignal) {
    const { tasks, upstreams } = this.#deps;
    const agent = await this.#agentToCall(task.agentId);
    if (!agent) throw new WaypostError('UNAVAILABLE', 'The agent takes no calls now');

    const named = given.message.referenceTaskIds ?? [];
    const found = await Promise.all(named.map((id) => tasks.store.find(agent.id, id)));
    const references = found.filter((each) => each !== undefined);
    const contextId = task.contextId ?? '';
    const context = { id: contextId, upstreamId: task.upstreamContextId ?? contextId };
    const blocking: SendParams = {
      ...given,
      configuration: { ...given.configuration, returnImmediately: false },
    };
    const params = forAgent(blocking, { task, references, context });

    const options = { isGated: false };
    const reply =
      agent.card.capabilities.streaming === true
        ? await upstreams.listen(
            agent,
            { request: { operation: 'send_streaming_message', params }, extensions, trace },
            signal,
            options,
          )
        : await upstreams.ask(
            agent,
            { request: { operation: 'send_message', params }, extensions, trace },
            signal,
            options,
          );
    yield* outcomesOf(reply);
  }
}

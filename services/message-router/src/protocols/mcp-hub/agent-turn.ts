import { endsTurn, isTerminal, STATE, statusOf, type TaskEvent } from '@waypost/wire/a2a/model';
import { WaypostError } from '@waypost/wire/errors';
import type { JsonObject } from '@waypost/wire/json';
import { resultFromMessage, resultFromTask, statusInWords } from '@waypost/wire/mcp/agent-result';

import type { Outcome, Reply } from '../../hub/call.ts';
import type { RouterSettings } from '../../settings.ts';
import type { Agent } from '../../views/views.ts';
import { GatheredAnswer } from '../gathered-answer.ts';
import { maxReplyBytes } from '../proxy/exchange.ts';
import type { Visit } from './visit.ts';

/** A message that is still in the mailbox after this long is for an agent that is away or busy. */
const MAILBOX_SECONDS = 5;

/** What an agent does about one message, gathered into one result. */
export class AgentTurn {
  readonly #visit: Visit;
  readonly #agent: Agent;
  readonly #settings: RouterSettings;
  readonly #answer: GatheredAnswer;
  #reports = 0;

  constructor(visit: Visit, agent: Agent, settings: RouterSettings) {
    this.#visit = visit;
    this.#agent = agent;
    this.#settings = settings;
    this.#answer = new GatheredAnswer(maxReplyBytes(settings));
  }

  get openTaskId(): string | undefined {
    const { task } = this.#answer;
    return task && !isTerminal(task.status.state) ? task.id : undefined;
  }

  async read(reply: Reply): Promise<void> {
    if ('outcome' in reply) {
      this.#answer.add(reply.outcome.result);
      return;
    }
    const stream = reply.stream[Symbol.asyncIterator]();
    try {
      for (let event = await this.#next(stream); event; event = await this.#next(stream)) {
        this.#answer.add(event);
        if (this.#answer.hasEndedTurn) break;
        await this.#report(event);
      }
    } finally {
      // Not awaited: a stream that is waiting for an event ends only when the call does.
      stream.return?.().catch(() => undefined);
    }
  }

  result(): JsonObject {
    const { task, message } = this.#answer;
    return task ? resultFromTask(task) : resultFromMessage(message);
  }

  /**
   * Undefined at the stream's end, and where it is no use to wait for more. The task goes on, and
   * the result has the id by which to read it later.
   */
  async #next(stream: AsyncIterator<Outcome>): Promise<TaskEvent | undefined> {
    const { task } = this.#answer;
    const patience = Promise.withResolvers<undefined>();
    using _timer =
      task && setTimeout(() => patience.resolve(undefined), this.#patienceSeconds * 1000);
    try {
      const step = await Promise.race([stream.next(), patience.promise]);
      return step && !step.done ? step.value.result : undefined;
    } catch (error) {
      const isStopping = error instanceof WaypostError && error.code === 'UNAVAILABLE';
      if (isStopping && task && !this.#visit.signal.aborted) return undefined;
      throw error;
    }
  }

  get #patienceSeconds(): number {
    const hasMailbox = this.#agent.delivery.mode !== 'direct';
    const isWaiting = hasMailbox && this.#answer.task?.status.state === STATE.submitted;
    return isWaiting ? MAILBOX_SECONDS : this.#settings.WAYPOST_AGENT_TIMEOUT_SECONDS;
  }

  async #report(event: TaskEvent): Promise<void> {
    const status = statusOf(event);
    if (!status || endsTurn(status.state)) return;
    await this.#visit.reportProgress({ progress: ++this.#reports, message: statusInWords(status) });
  }
}

// Takes a message of ARAL, ROAR or ACP through the pipeline, and gathers what comes back.
import type { TaskEvent } from '@waypost/wire/a2a/model';
import { type Answer, answerIn } from '@waypost/wire/bridge/content';

import { ChildAbort } from '../../concurrency/jobs.ts';
import { type AgentCall, outcomesOf, type Reply } from '../../hub/call.ts';
import type { Line } from '../../pipeline/contract.ts';
import type { AgentKey } from '../../views/views.ts';
import { GatheredAnswer } from '../gathered-answer.ts';
import type { BridgeDependencies, Incoming } from './exchange.ts';

export interface BridgedCall extends Pick<Line, 'protocol' | 'prove' | 'spend'> {
  target: AgentKey;
  read(): AgentCall;
  onEvent?: (event: TaskEvent) => void;
}

export interface BridgedReply extends Answer {
  /** The agent's own bytes, if it speaks as the caller does. */
  verbatim: string | undefined;
}

export async function callAcross(
  deps: BridgeDependencies,
  { origin, signal }: Incoming,
  call: BridgedCall,
): Promise<BridgedReply> {
  using stop = new ChildAbort(signal);
  const result = Promise.withResolvers<BridgedReply>();
  const running = deps.calls.run({
    ...call,
    origin,
    credential: undefined,
    // The message has been read already: its signature is its credential.
    bytes: 0,
    signal: stop.signal,
    decode: () => Promise.try(() => call.read()),
    async respond(pending) {
      result.resolve(await gather(await pending, call, deps.settings.WAYPOST_MAX_MESSAGE_BYTES));
      return 200;
    },
    fail: (error) => result.reject(error),
    abort: (reason) => stop.abort(reason),
  });
  return (await Promise.all([result.promise, running]))[0];
}

async function gather(reply: Reply, call: BridgedCall, maxBytes: number): Promise<BridgedReply> {
  const answer = new GatheredAnswer(maxBytes);
  let verbatim: string | undefined;
  for await (const outcome of outcomesOf(reply)) {
    answer.add(outcome.result, call.onEvent);
    verbatim = outcome.verbatim;
    if (answer.hasEndedTurn) break;
  }
  return { ...answerIn(answer), verbatim };
}

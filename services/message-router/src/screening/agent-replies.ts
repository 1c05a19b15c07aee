// An agent's words are screened as they arrive, before they are stored. So a replayed event, a
// listed task and a push notification need no screening of their own.
import { AgentError } from '@waypost/wire/a2a/errors';
import { type JsonObject, parseOwnJson } from '@waypost/wire/json';

import type { Outcome } from '../hub/call.ts';
import type { CallScreen } from './call-screen.ts';

export async function screenOutcome(
  screen: CallScreen | undefined,
  outcome: Outcome,
): Promise<Outcome> {
  if (!screen?.readsReplies) return outcome;
  const json = JSON.stringify(outcome.result);
  return asScreened({ outcome, json }, await screen.apply('reply', 'a2a', json));
}

/** Disposes of `end` when a stream that is screened ends. */
export function screenOutcomes(
  screen: CallScreen | undefined,
  outcomes: AsyncIterable<Outcome>,
  end?: Disposable,
): AsyncIterable<Outcome> {
  return screen?.readsReplies ? screenStream(screen, outcomes, end) : outcomes;
}

/** Throws the error, redacted if it is the agent's own, or else the violation in it. */
export async function failScreened(screen: CallScreen | undefined, error: unknown): Promise<never> {
  if (!screen?.readsReplies || !(error instanceof AgentError)) throw error;
  const { message, data, rpcCode, retryAfterSeconds } = error;
  const json = JSON.stringify({ error: { message, data } });
  const screened = await screen.apply('reply', 'a2a', json);
  if (screened === json) throw error;

  const said = (parseOwnJson(screened) as { error: { message: string } }).error;
  throw new AgentError({ ...said, rpcCode, retryAfterSeconds });
}

interface Held {
  outcome: Outcome;
  json: string;
}

async function* screenStream(
  screen: CallScreen,
  outcomes: AsyncIterable<Outcome>,
  end: Disposable | undefined,
) {
  using _end = end;
  const stream = screen.stream<Held>('a2a');
  try {
    for await (const outcome of outcomes) {
      const json = JSON.stringify(outcome.result);
      for (const free of stream.push({ outcome, json }, json))
        yield asScreened(free.item, free.json);
    }
  } catch (error) {
    await failScreened(screen, error);
  }
  for (const free of stream.end()) yield asScreened(free.item, free.json);
}

function asScreened({ outcome, json }: Held, screened: string): Outcome {
  return screened === json ? outcome : { result: parseOwnJson(screened) as JsonObject };
}

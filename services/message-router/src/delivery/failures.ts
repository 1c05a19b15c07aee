import { REDACTED } from '@waypost/runtime/redaction';
import { A2aError, AgentError } from '@waypost/wire/a2a/errors';
import { WaypostError } from '@waypost/wire/errors';

import type { Verdict } from './breaker.ts';
import { spellingsOf } from './stored-credential.ts';

/** The gateway held a call back to protect its agent. */
export class HeldBackError extends WaypostError {
  override name = 'HeldBackError';

  constructor(message: string, retryAfterSeconds: number) {
    super('AGENT_UNAVAILABLE', message, { retryAfterSeconds });
  }
}

export class BreakerOpenError extends HeldBackError {
  override name = 'BreakerOpenError';
}

/** The agent is well, and would not take this one request. */
export class RequestRejectedError extends WaypostError {
  override name = 'RequestRejectedError';
}

/** Only such a call may be made again: any other may have run. */
export function wasNotSent(error: unknown): boolean {
  if (error instanceof HeldBackError) return true;
  return error instanceof WaypostError && error.code === 'UPSTREAM_UNREACHABLE';
}

/** What a failure says about the agent. A caller's bad request must not count against it. */
export function verdictOn(error: unknown): Verdict {
  if (error instanceof AgentError || error instanceof RequestRejectedError) return 'well';
  const wasNeverAsked = error instanceof WaypostError && error.code === 'BAD_REQUEST';
  return wasNeverAsked ? 'unknown' : 'unwell';
}

export function invalidReply(what: string, cause?: unknown): A2aError {
  return new A2aError('INVALID_AGENT_RESPONSE', `The agent's ${what} is not an A2A response`, {
    cause,
  });
}

/** Passed on, this would tell the caller that their own key is wrong, and might quote ours. */
export function credentialRefused(status: string): WaypostError {
  const message = `The agent refused the request's credentials (${status})`;
  return new RequestRejectedError('UPSTREAM_ERROR', message);
}

/** An agent's error may quote the credential that it was sent, which its caller must not learn. */
export function withoutSecrets(error: unknown, secrets: string[]): unknown {
  if (!(error instanceof AgentError)) return error;
  const spellings = spellingsOf(secrets);
  const said = [error.message, JSON.stringify(error.data), error.original?.text].join('\n');
  if (!spellings.some((secret) => said.includes(secret))) return error;

  const message = spellings.reduce(
    (text, secret) => text.replaceAll(secret, REDACTED),
    error.message,
  );
  return new AgentError({
    message,
    rpcCode: error.rpcCode,
    retryAfterSeconds: error.retryAfterSeconds,
  });
}

/** For a reply that is in no protocol. Undefined if its status tells nothing. */
export function failureOfStatus(
  status: number,
  retryAfterSeconds: number | undefined,
): WaypostError | undefined {
  if (status === 429 || status === 503) {
    const message = `The agent is busy or down (HTTP ${status})`;
    const Failure = status === 429 ? RequestRejectedError : WaypostError;
    return new Failure('AGENT_UNAVAILABLE', message, { retryAfterSeconds: retryAfterSeconds ?? 1 });
  }
  if (status >= 400 && status < 500) {
    return new RequestRejectedError(
      'UPSTREAM_ERROR',
      `The agent rejected the request (HTTP ${status})`,
    );
  }
  return undefined;
}

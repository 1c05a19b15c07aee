import { present } from '@waypost/runtime/grpc/definition';
import type { OutboundClient } from '@waypost/runtime/outbound/client';
import { traceHeaders, withSpan } from '@waypost/runtime/tracing';
import { type Dialect, extensionsHeader, isSameDialect } from '@waypost/wire/a2a/dialects';

import { type AgentCall, type Outcome, outcomesOf, type Reply } from '../hub/call.ts';
import type { Self } from '../identity/self.ts';
import { failScreened, screenOutcome, screenOutcomes } from '../screening/agent-replies.ts';
import type { Screens } from '../screening/screens.ts';
import type { RouterSettings } from '../settings.ts';
import type { Agent, Views } from '../views/views.ts';
import { AralTransport } from './bridged/aral.ts';
import { RoarTransport } from './bridged/roar.ts';
import { verdictOn, withoutSecrets } from './failures.ts';
import { Gate, type Pass } from './gate.ts';
import { GrpcTransport } from './grpc.ts';
import { HttpTransport } from './http.ts';
import { storedCredential } from './stored-credential.ts';
import type { Transport } from './transport.ts';

/** For the gateway's own calls, which have limits and pauses of their own. */
const UNGATED: Pass = { judge: () => undefined, leave: () => undefined };

interface Options {
  isGated?: boolean;
}

interface Dependencies {
  outbound: OutboundClient;
  outboundForCallers: OutboundClient;
  views: Views;
  screens: Screens;
  self: Self;
  settings: RouterSettings;
}

/** Calls agents that have an address, in whichever dialect each speaks. */
export class Upstreams implements Disposable {
  readonly gate: Gate;
  readonly roar: RoarTransport;
  readonly #outboundFor: (agent: Agent) => OutboundClient;
  readonly #views: Views;
  readonly #screens: Screens;
  readonly #defaultTimeoutSeconds: number;
  readonly #transports: Record<Dialect['binding'], Transport>;
  readonly #grpc: GrpcTransport;

  constructor({ outbound, outboundForCallers, views, screens, self, settings }: Dependencies) {
    this.#screens = screens;
    // An agent that registered itself chose its own address.
    const outboundFor = ({ registrant }: Agent) => (registrant ? outboundForCallers : outbound);
    this.#outboundFor = outboundFor;
    this.#views = views;
    this.#defaultTimeoutSeconds = settings.WAYPOST_AGENT_TIMEOUT_SECONDS;

    const http = new HttpTransport(outbound, settings.WAYPOST_MAX_MESSAGE_BYTES);
    const aral = new AralTransport(outboundFor, self);
    this.roar = new RoarTransport(outboundFor, views, self);
    this.#grpc = new GrpcTransport(outbound, settings.WAYPOST_MAX_MESSAGE_BYTES);
    this.#transports = {
      JSONRPC: http,
      'HTTP+JSON': http,
      GRPC: this.#grpc,
      ROAR: this.roar,
      'ARAL-A': aral,
      'ARAL-B': aral,
    };
    this.gate = new Gate({
      failuresToOpen: settings.WAYPOST_BREAKER_FAILURES,
      openMs: settings.WAYPOST_BREAKER_SECONDS * 1000,
    });
  }

  timeoutMsOf({ delivery }: Agent): number {
    return (delivery.timeoutSeconds || this.#defaultTimeoutSeconds) * 1000;
  }

  /** For an operation with one result. */
  async ask(agent: Agent, call: AgentCall, signal: AbortSignal, options?: Options) {
    using screening = await this.#screens.forReply(agent, call.screen);
    const { reply, pass } = await this.#send(agent, call, signal, options).catch((error: unknown) =>
      failScreened(screening.screen, error),
    );
    pass.leave();
    if (!('outcome' in reply)) throw new Error(`${call.request.operation} gave a stream`);
    return { ...reply, outcome: await screenOutcome(screening.screen, reply.outcome) };
  }

  /** For an operation that streams. The stream must be read. */
  async listen(agent: Agent, call: AgentCall, signal: AbortSignal, options?: Options) {
    using screening = new DisposableStack();
    const { screen } = screening.use(await this.#screens.forReply(agent, call.screen));
    const { reply, pass, secrets } = await this.#send(agent, call, signal, options).catch(
      (error: unknown) => failScreened(screen, error),
    );
    const stream = screenOutcomes(screen, thenLeave(reply, pass, secrets), screening.move());
    return { extensions: reply.extensions, stream };
  }

  /** Whether the agent takes connections. If it does, callers need not wait out its breaker. */
  async isBack(agent: Agent): Promise<boolean> {
    const [endpoint] = agent.endpoints;
    if (!endpoint) return false;
    const isBack = await this.#outboundFor(agent)
      .reachableAddress(endpoint.url)
      .then(Boolean, () => false);
    if (isBack) this.gate.breakerOf(agent).close();
    return isBack;
  }

  [Symbol.dispose](): void {
    this.#grpc[Symbol.dispose]();
  }

  async #send(
    agent: Agent,
    call: AgentCall,
    signal: AbortSignal,
    { isGated = true }: Options = {},
  ) {
    const { endpoints } = agent;
    const endpoint = present(
      endpoints.find((each) => isSameDialect(call.dialect, each)) ?? endpoints[0],
    );
    const transport = this.#transports[endpoint.binding];
    const { headers: credential, secrets } = await storedCredential(
      this.#views,
      agent.kind,
      agent.credential,
    );
    const pass = isGated ? this.gate.enter(agent) : UNGATED;

    try {
      const span = { kind: 'client', attributes: { 'waypost.agent': agent.name } } as const;
      const reply = await withSpan('deliver', span, () => {
        const headers = {
          'a2a-version': endpoint.version,
          ...extensionsHeader(call.extensions, endpoint.version),
          ...(call.authorization && { authorization: call.authorization }),
          ...credential,
          ...call.trace,
          ...traceHeaders(),
        };
        return transport.send({
          agent,
          endpoint,
          call,
          headers,
          timeoutMs: this.timeoutMsOf(agent),
          signal,
        });
      });
      pass.judge('well');
      return { reply, pass, secrets };
    } catch (error) {
      pass.judge(signal.aborted ? 'unknown' : verdictOn(error));
      pass.leave();
      throw withoutSecrets(error, secrets);
    }
  }
}

async function* thenLeave(reply: Reply, pass: Pass, secrets: string[]): AsyncIterable<Outcome> {
  try {
    yield* outcomesOf(reply);
  } catch (error) {
    throw withoutSecrets(error, secrets);
  } finally {
    pass.leave();
  }
}

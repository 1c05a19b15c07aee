// A stream that a client keeps open for whatever the server may say. It can last for days, so it is
// held to the access and the policies of now, not to those under which it began.
import { toWaypostError, WaypostError } from '@waypost/wire/errors';

import { onAbort } from '../../concurrency/jobs.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import { authorize } from '../../pipeline/authorize.ts';
import type { Call } from '../../pipeline/call.ts';
import { recheck } from '../../pipeline/recheck.ts';
import type { Screening } from '../../screening/screens.ts';
import type { Proxy } from '../../views/views.ts';
import type { ProxyDependencies } from '../proxy/exchange.ts';
import type { Terms } from './reader.ts';

/** Only for closing a silent stream: whatever a stream says is checked as it passes. */
const RECHECK_MS = 2000;

export class StandingStream implements Disposable {
  readonly #call: Call;
  readonly #proxy: Proxy;
  readonly #deps: ProxyDependencies;
  readonly #resources = new DisposableStack();

  constructor(call: Call, proxy: Proxy, deps: ProxyDependencies) {
    this.#call = call;
    this.#proxy = proxy;
    this.#deps = deps;

    const moveOn = () =>
      call.adapter.abort(new WaypostError('UNAVAILABLE', 'This replica is stopping'));
    this.#resources.use(onAbort(deps.draining, moveOn));
    const ended = new AbortController();
    this.#resources.defer(() => ended.abort());
    recheck(() => this.#admit(), { until: ended.signal, everyMs: RECHECK_MS }).catch(
      (error: unknown) => call.adapter.abort(toWaypostError(error)),
    );
  }

  async renew(): Promise<Terms & Screening> {
    const { proxy, caller, grant } = await this.#admit();
    return { grant, ...(await this.#deps.screens.forReply(proxy, undefined, caller)) };
  }

  [Symbol.dispose](): void {
    this.#resources.dispose();
  }

  async #admit() {
    const { views } = this.#deps;
    const subject = { caller: this.#call.caller };
    await authenticate(subject, this.#call.adapter.credential, views);
    const proxy = await views.proxy(this.#proxy.id);
    if (!proxy?.running || proxy.upstreams[0]?.url !== this.#proxy.upstreams[0]?.url) {
      throw new WaypostError(
        'PROXY_UNAVAILABLE',
        'The proxy was stopped, or has another target now',
      );
    }
    return { proxy, caller: subject.caller, grant: await authorize(subject.caller, proxy, views) };
  }
}

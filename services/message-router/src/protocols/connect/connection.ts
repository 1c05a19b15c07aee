import { randomUUIDv7 } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

import { auditEvent, auditTarget } from '@waypost/runtime/audit-event';
import type { Logger } from '@waypost/runtime/logger';
import { whenAborted } from '@waypost/runtime/shutdown';
import { CLOSE } from '@waypost/wire/close-codes';
import { decodeFrame } from '@waypost/wire/tunnel/frames';
import type { Notice } from '@waypost/wire/tunnel/protocol';
import type { WebSocket } from 'ws';

import type { Link } from '../../delivery/tunnel/roster.ts';
import type { Tunnels } from '../../delivery/tunnel/tunnels.ts';
import { recheck } from '../../pipeline/recheck.ts';
import type { AuditRecorder } from '../../reporting/audit-recorder.ts';
import { drainMsOf, type RouterSettings } from '../../settings.ts';
import type { Views } from '../../views/views.ts';
import { Socket } from '../ws/socket.ts';
import type { Admission } from './admit.ts';
import { Forwarder } from './forwarder.ts';

/** How long a stopping replica stays for its publisher to reach another. */
const HANDOVER_MS = 3000;
const DRAIN_CHECK_MS = 50;

export interface ConnectDependencies {
  tunnels: Tunnels;
  views: Views;
  recorder: AuditRecorder;
  settings: RouterSettings;
  log: Logger;
}

export interface Applicant extends Admission {
  publisher: string;
  /** Rejects once the key may no longer publish. */
  readmit: () => Promise<unknown>;
}

/** One socket of a `waypost connect`, from its place on the roster to its closing. */
export class Connection {
  readonly ended: Promise<void>;
  readonly #deps: ConnectDependencies;
  readonly #applicant: Applicant;
  readonly #link: Link;
  readonly #socket: Socket;
  readonly #forwarder: Forwarder;
  #isStandby: boolean | undefined;

  constructor(deps: ConnectDependencies, webSocket: WebSocket, applicant: Applicant) {
    const { proxy, publisher } = applicant;
    this.#deps = deps;
    this.#applicant = applicant;
    this.#link = { id: randomUUIDv7(), proxyId: proxy.id, publisher, isLeaving: false };
    const pingEveryMs = deps.settings.WAYPOST_HEARTBEAT_SECONDS * 1000;
    this.#socket = new Socket(webSocket, pingEveryMs, (data) => this.#onFrame(data));
    this.#forwarder = new Forwarder(this.#link.id, this.#socket, deps.tunnels.switchboard);
    this.ended = this.#run();
  }

  /** Serves until the command has a link elsewhere, then lets the calls in progress finish. */
  async drain(): Promise<void> {
    const { tunnels, settings } = this.#deps;
    const { closed } = this.#socket;
    const startedAt = performance.now();
    const hasWaited = (ms: number) => performance.now() - startedAt >= ms;

    if (!closed.aborted) tunnels.roster.put({ ...this.#link, isLeaving: true });
    this.#notify({ type: 'move', payload: {} });
    while (!closed.aborted && !hasWaited(drainMsOf(settings))) {
      if (!this.#awaitsSuccessor() || hasWaited(HANDOVER_MS)) {
        this.#forwarder.endStandingStreams();
        if (this.#forwarder.isIdle) break;
      }
      await sleep(DRAIN_CHECK_MS);
    }
    this.#socket.close(CLOSE.goingAway, 'This replica is stopping');
    await this.ended;
  }

  async #run(): Promise<void> {
    const { roster } = this.#deps.tunnels;
    roster.put(this.#link);
    this.#record('proxy.connected');
    void this.#keepChecking();

    await whenAborted(this.#socket.closed);
    roster.remove(this.#link.id);
    this.#forwarder[Symbol.dispose]();
    this.#record('proxy.disconnected');
  }

  async #keepChecking(): Promise<void> {
    const check = () => {
      this.#reportStatus();
      return this.#applicant.readmit();
    };
    this.#reportStatus();
    await recheck(check, { until: this.#socket.closed }).catch((error: unknown) =>
      this.#socket.closeFor(error),
    );
  }

  #onFrame(data: Buffer): void {
    const frame = decodeFrame(data);
    if (frame) this.#forwarder.fromCommand(frame);
    else this.#socket.close(CLOSE.badFrame, 'A frame is not valid');
  }

  #reportStatus(): void {
    const { tunnels, settings } = this.#deps;
    const { proxy, publisher } = this.#applicant;
    const isStandby = tunnels.roster.choose(proxy.id)?.publisher !== publisher;
    if (isStandby === this.#isStandby) return;
    this.#isStandby = isStandby;
    const url = `${settings.WAYPOST_PUBLIC_URL}/proxy/${proxy.id}${proxy.mcpPath}`;
    this.#notify({ type: 'status', payload: { proxy: proxy.name, url, isStandby } });
  }

  #awaitsSuccessor(): boolean {
    const { roster } = this.#deps.tunnels;
    const isSuccessor = (link: Link) => link.publisher === this.#link.publisher && !link.isLeaving;
    return roster.hasOtherReplicas && !roster.linksOf(this.#link.proxyId).some(isSuccessor);
  }

  #notify({ type, payload }: Notice): void {
    this.#socket.notify(type, payload);
  }

  #record(type: string): void {
    const { caller, proxy } = this.#applicant;
    const target = auditTarget(proxy.kind, proxy.id, proxy.name);
    this.#deps.recorder.recordSoon(auditEvent({ type, target }, { caller }));
  }
}

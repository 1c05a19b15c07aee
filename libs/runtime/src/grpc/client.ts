import {
  type ChannelOptions,
  Client,
  Metadata,
  type MethodDefinition,
  type ServiceError,
} from '@grpc/grpc-js';
import { Caller } from '@waypost/proto/common/v1/common';
import { service as healthService } from 'grpc-health-check';

import type { ServiceName, TlsIdentity } from '../identity.ts';
import { traceHeaders, withSpan } from '../tracing.ts';
import { MutualTlsChannelCredentials } from './credentials.ts';
import { deadlineMsOf } from './deadlines.ts';
import {
  CALLER_METADATA,
  type MessageOf,
  methodDefinition,
  type PartialOf,
  type RpcMethod,
  type RpcService,
} from './definition.ts';
import { allowPingsWhileDraining } from './draining-pings.ts';
import { WHO_MAY_CALL } from './policy.ts';
import { refreshedTarget } from './resolver.ts';
import { fromGrpcError, wasNeverBegun } from './status.ts';

const HEALTH_DEADLINE_MS = 1000;

const healthCheck = healthService.Check as MethodDefinition<object, { status?: string }>;

const CHANNEL_OPTIONS: ChannelOptions = {
  'grpc.service_config': JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }),
  // No TXT record in DNS may replace that, and none is asked for.
  'grpc.service_config_disable_resolution': 1,
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 500,
  'grpc.dns_min_time_between_resolutions_ms': 2000,
  'grpc.keepalive_time_ms': 10_000,
  'grpc.keepalive_timeout_ms': 5000,
  // Room for a full page of the largest agent cards.
  'grpc.max_receive_message_length': 64 * 1024 * 1024,
  'grpc.enable_http_proxy': 0,
  'grpc.enable_channelz': 0,
};

export interface CallOptions {
  /** On whose behalf the call is made. */
  caller?: Caller;
  deadlineMs?: number;
}

export type RpcClient<S extends RpcService> = {
  [M in keyof S['methods']]: (
    request: PartialOf<S['methods'][M]['requestType']>,
    options?: CallOptions,
  ) => Promise<MessageOf<S['methods'][M]['responseType']>>;
};

/** Typed clients for other services, sharing one channel per service. They throw WaypostError. */
export class Peers implements Disposable {
  readonly #tls: TlsIdentity;
  readonly #addressOf: (service: ServiceName) => string;
  #channels = new Map<ServiceName, Client>();
  #after: ((method: string) => Promise<void>) | undefined;

  constructor(tls: TlsIdentity, addressOf: (service: ServiceName) => string) {
    this.#tls = tls;
    this.#addressOf = addressOf;
    allowPingsWhileDraining();
  }

  client<S extends RpcService>(service: S): RpcClient<S> {
    const owner = WHO_MAY_CALL[service.fullName]?.owner;
    if (!owner) throw new Error(`${service.fullName} has no owner in the who-may-call table`);

    const methods = Object.entries(service.methods).map(([key, method]) => {
      const call = this.#unary(owner, service, method);
      const after = this.#after;
      if (!after) return [key, call];
      const followed: typeof call = async (request, options) => {
        const response = await call(request, options);
        await after(method.name);
        return response;
      };
      return [key, followed];
    });
    return Object.fromEntries(methods) as RpcClient<S>;
  }

  /** Clients on the same channels, which run `after` between each success and its answer. */
  followedBy(after: (method: string) => Promise<void>): Peers {
    const peers = new Peers(this.#tls, this.#addressOf);
    peers.#channels = this.#channels;
    peers.#after = after;
    return peers;
  }

  /** Asks the standard gRPC health service. */
  isServing(service: ServiceName): Promise<boolean> {
    return new Promise((resolve) => {
      this.#channel(service).makeUnaryRequest(
        healthCheck.path,
        healthCheck.requestSerialize,
        healthCheck.responseDeserialize,
        {},
        { deadline: Date.now() + HEALTH_DEADLINE_MS },
        (_error, response) => resolve(response?.status === 'SERVING'),
      );
    });
  }

  [Symbol.dispose](): void {
    for (const channel of this.#channels.values()) channel.close();
  }

  #channel(service: ServiceName): Client {
    let channel = this.#channels.get(service);
    if (!channel) {
      const credentials = new MutualTlsChannelCredentials(this.#tls, service);
      channel = new Client(refreshedTarget(this.#addressOf(service)), credentials, {
        ...CHANNEL_OPTIONS,
        // The TLS server name may not be an IP address.
        'grpc.ssl_target_name_override': service,
      });
      this.#channels.set(service, channel);
    }
    return channel;
  }

  #unary(owner: ServiceName, service: RpcService, method: RpcMethod) {
    const channel = this.#channel(owner);
    const { path, requestSerialize, responseDeserialize } = methodDefinition(service, method);

    const attempt = (request: unknown, caller: Caller | undefined, deadline: number) =>
      new Promise((resolve, reject) => {
        channel.makeUnaryRequest(
          path,
          requestSerialize,
          responseDeserialize,
          request,
          metadataFor(caller),
          { deadline },
          (error, response) => (error ? reject(error) : resolve(response)),
        );
      });

    const call = async (request: unknown, { caller, deadlineMs }: CallOptions) => {
      const deadline = Date.now() + (deadlineMs ?? deadlineMsOf(path));
      for (;;) {
        try {
          return await attempt(request, caller, deadline);
        } catch (thrown) {
          const error = thrown as ServiceError;
          if (!wasNeverBegun(error)) throw fromGrpcError(error, owner);
        }
      }
    };
    return (request: unknown, options: CallOptions = {}) =>
      withSpan(path.slice(1), { kind: 'client' }, () => call(request, options));
  }
}

function metadataFor(caller: Caller | undefined): Metadata {
  // Waiting until the deadline carries a call over a restart of the other service.
  const metadata = new Metadata({ waitForReady: true });
  if (caller) metadata.set(CALLER_METADATA, Buffer.from(Caller.encode(caller).finish()));
  for (const [name, value] of Object.entries(traceHeaders())) metadata.set(name, value);
  return metadata;
}

import type { GatewayAddresses } from '@waypost/wire/a2a/served-card';
import { z } from 'zod';

import { SERVICES, type ServiceName, settingWord } from '../identity.ts';
import { databaseSettings } from './database.ts';
import { type Environment, readSettings, type Settings } from './read.ts';
import * as setting from './types.ts';

const DEFAULT_GRPC_PORT = 50051;
/** The part of the shutdown time that calls may use. The rest is for storing what they did. */
const DRAIN_SHARE = 0.8;

export const logLevel = z.enum(['debug', 'info', 'warn', 'error']);

export const trustDomain = z
  .string()
  .regex(/^[a-z0-9._-]+$/, 'must be lower-case letters, digits, ".", "_" or "-"')
  .default('waypost.local');

const OWN_FIRST_SEGMENTS = [
  ...['api', 'agents', 'proxy', 'mcp', 'a2a', 'aral', 'roar', 'a2p', 'ws'],
  ...['oauth', 'console', 'health', '.well-known'],
];

/** The router serves with and without the URL's path, so that must not look like one of its own. */
export const publicUrl = setting.baseUrl.refine(
  (url) => !OWN_FIRST_SEGMENTS.includes(URL.parse(url)?.pathname.split('/')[1] ?? ''),
  "must not have a path that begins like one of the gateway's own, such as /api or /agents",
);

/** The settings that every service takes. */
export const commonSettings = {
  WAYPOST_LOG_LEVEL: logLevel.default('info'),
  WAYPOST_PUBLIC_URL: publicUrl.default('http://localhost:8080'),
  WAYPOST_PUBLIC_GRPC_ADDRESS: setting.hostAndPort.optional(),
  WAYPOST_LISTEN_HOST: z.string().default('127.0.0.1'),
  WAYPOST_INTERNAL_GRPC_PORT: setting.port.default(DEFAULT_GRPC_PORT),
  WAYPOST_METRICS_PORT: setting.port.default(9090),
  WAYPOST_TRUST_DOMAIN: trustDomain,
  WAYPOST_TLS_CA: setting.certificates,
  WAYPOST_TLS_CERT: setting.certificates,
  WAYPOST_TLS_KEY: setting.privateKey,
  ...databaseSettings,
  WAYPOST_DATABASE_POOL_SIZE: setting.integer(2, 1000).default(10),
  WAYPOST_NATS_URL: setting.natsUrls,
  WAYPOST_NATS_CA: setting.certificates.optional(),
  WAYPOST_NATS_REPLICAS: setting.integer(1, 5).default(1),
  WAYPOST_OTLP_ENDPOINT: setting.baseUrl.optional(),
  WAYPOST_SHUTDOWN_SECONDS: setting.integer(1, 3600).default(25),
  WAYPOST_SHUTDOWN_DELAY_SECONDS: setting.integer(0, 3600).default(0),
  WAYPOST_CONNECTION_AGE_SECONDS: setting.integer(1, 86_400).default(60),
};
export type CommonSettings = Settings<typeof commonSettings>;

export function drainMsOf(settings: CommonSettings): number {
  return settings.WAYPOST_SHUTDOWN_SECONDS * 1000 * DRAIN_SHARE;
}

export function gatewayAddresses(settings: CommonSettings): GatewayAddresses {
  return {
    publicUrl: settings.WAYPOST_PUBLIC_URL,
    grpcAddress: settings.WAYPOST_PUBLIC_GRPC_ADDRESS,
  };
}

export function addressSetting(service: ServiceName): string {
  return `WAYPOST_${settingWord(service)}_ADDRESS`;
}

/** Where a service's gRPC server is. By default its name is a host name. */
export function readAddress(service: ServiceName, env?: Environment): string {
  const name = addressSetting(service);
  const settings = readSettings({ [name]: setting.hostAndPort.optional() }, env);
  return settings[name] ?? `${service}:${DEFAULT_GRPC_PORT}`;
}

/** For the router, and for whatever starts the services. */
export const profileSettings = { WAYPOST_PROFILES: setting.flag.default(true) };

export function servicesWanted({
  WAYPOST_PROFILES,
}: Settings<typeof profileSettings>): ServiceName[] {
  return SERVICES.filter((name) => name !== 'profile' || WAYPOST_PROFILES);
}

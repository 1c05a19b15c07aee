import { outboundSettings } from '@waypost/runtime/outbound/address-policy';
import { type CommonSettings, profileSettings } from '@waypost/runtime/settings/common';
import type { Settings } from '@waypost/runtime/settings/read';
import * as setting from '@waypost/runtime/settings/types';
import { publicTlsSettings } from '@waypost/runtime/tls/public';

export { drainMsOf } from '@waypost/runtime/settings/common';

export const MIB = 1024 * 1024;
const DAY_SECONDS = 24 * 60 * 60;

/** 0 is unlimited. */
const limit = (usual: number) => setting.integer(0, 1_000_000_000).default(usual);

export const routerSettings = {
  ...profileSettings,
  ...outboundSettings,
  ...publicTlsSettings,
  WAYPOST_HTTP_PORT: setting.port.default(8080),
  WAYPOST_GRPC_PORT: setting.port.default(8081),
  WAYPOST_TRUSTED_PROXIES: setting.ipRanges.default([]),
  WAYPOST_MAX_MESSAGE_BYTES: setting.integer(1024, 256 * MIB).default(10 * MIB),
  WAYPOST_MAX_PROXY_BYTES: setting.integer(1024, 100 * MIB).default(32 * MIB),
  WAYPOST_CALL_MEMORY_MIB: setting.integer(1, 1024 * 1024).default(512),
  WAYPOST_MAX_SOCKETS: setting.integer(1, 1_000_000).default(5000),
  WAYPOST_ASSUMED_OUTPUT_TOKENS: setting.integer(1, 10_000_000).default(4096),
  WAYPOST_ALLOWED_ORIGINS: setting.origins.default([]),
  WAYPOST_AGENT_TIMEOUT_SECONDS: setting.integer(1, DAY_SECONDS).default(300),
  WAYPOST_HEARTBEAT_SECONDS: setting.integer(1, 3600).default(15),
  WAYPOST_AUDIT_REQUIRED: setting.flag.default(true),
  WAYPOST_STRICT_CARDS: setting.flag.default(false),
  WAYPOST_BREAKER_FAILURES: setting.integer(1, 1_000_000).default(5),
  WAYPOST_BREAKER_SECONDS: setting.integer(1, 3600).default(30),
  WAYPOST_CONTROL_LIMIT: limit(600),
  WAYPOST_A2P_READ_LIMIT: limit(100),
  WAYPOST_A2P_ACCESS_LIMIT: limit(30),
  WAYPOST_A2P_PROPOSE_LIMIT: limit(20),
  WAYPOST_A2P_REVIEW_LIMIT: limit(50),
  WAYPOST_A2P_LIST_LIMIT: limit(1000),
  WAYPOST_A2P_MINUTE_LIMIT: limit(600),
  WAYPOST_METRICS_MAX_TARGETS: setting.integer(0, 10_000).default(200),
  WAYPOST_TASK_RETENTION_SECONDS: setting.integer(1, 3650 * DAY_SECONDS).default(7 * DAY_SECONDS),
};

export type RouterSettings = CommonSettings & Settings<typeof routerSettings>;

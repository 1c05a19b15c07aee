// What the ways of speaking to a server have in common.
import { WaypostError } from '@waypost/wire/errors';
import { asObject, isJsonObject, type JsonObject, parseJson } from '@waypost/wire/json';
import { metaOf, type RpcAnswer } from '@waypost/wire/mcp/messages';
import type { Era } from '@waypost/wire/mcp/revisions';
import type { MirroredArgument } from '@waypost/wire/mcp/routing-headers';
import type { SseFrame } from '@waypost/wire/sse';

import { UPSTREAM } from '../../../delivery/proxy-client.ts';
import type { Line } from '../../../pipeline/contract.ts';
import type { Visit } from '../visit.ts';

/** What servers say to a request in the wrong era, or in a session that they have forgotten. */
const NOT_TAKEN = [400, 404, 405, 406, 415, 422];

export interface KnownTool {
  ownName: string;
  mirrored: MirroredArgument[];
}

export interface LinkRequest {
  method: string;
  params: JsonObject;
  /** Sent only in 2026-07-28. */
  headers?: Record<string, string>;
  /** Called when this request is admitted, and not for the handshake or the list that it needs. */
  spend?: Line['spend'];
}

/** One caller's way to one server. */
export interface Link {
  readonly era: Era;
  /** By their names at `/mcp`, the tools of its last list. */
  tools: Map<string, KnownTool>;
  request(visit: Visit, request: LinkRequest): Promise<RpcAnswer>;
  /** Never rejects. */
  close(): Promise<void>;
}

/** The server did not take a request, as if it were in another era or in a session that has ended. */
export class NotUnderstood extends WaypostError {
  override name = 'NotUnderstood';

  constructor(what: string) {
    super('UPSTREAM_ERROR', `${UPSTREAM} ${what}`);
  }
}

/** For a reply without the answer. Its body is left out, because it may name the server's address. */
export function unanswered(status: number): WaypostError {
  if (NOT_TAKEN.includes(status)) return new NotUnderstood(`answered with status ${status}`);
  const what =
    status < 300 ? 'ended its reply without an answer' : `answered with status ${status}`;
  return new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} ${what}`);
}

/** Never a reason to try again: the server may have done what it was asked. */
export function brokeOff(): WaypostError {
  return new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} ended its stream before the answer`);
}

/** Clients choose their tokens, and several may share a link. So a token is its request's id. */
export function withOwnProgressToken(params: JsonObject, id: number): JsonObject {
  const meta = metaOf(params);
  if (meta.progressToken === undefined) return params;
  return { ...params, _meta: { ...meta, progressToken: id } };
}

export function paramsOf({ params }: JsonObject): JsonObject {
  return asObject(params);
}

/** Whatever is not JSON-RPC is skipped, as clients skip it. */
export function messagesIn({ data }: SseFrame): JsonObject[] {
  if (!data) return [];
  try {
    const body = parseJson(data.replace(/^\uFEFF/, ''), 'A message', { keepNumbers: true });
    return [body].flat().filter(isJsonObject);
  } catch {
    return [];
  }
}

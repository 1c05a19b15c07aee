// JSON-RPC messages, read only as far as is needed to send each to the right place.
import { getHeapStatistics } from 'node:v8';

import { withinHeap } from '@waypost/wire/heap-share';
import {
  asObject,
  isJsonObject,
  type JsonObject,
  parseOwnJson,
  plainNumber,
} from '@waypost/wire/json';

import { asOneLine } from './lines.ts';
import { reportStrayLine } from './report.ts';
import type { LineReader } from './server-process.ts';

export const MAX_LINE_BYTES = 128 * 1024 * 1024;

export interface Message {
  /** As it was written, but on one line. */
  text: string;
  json: JsonObject;
  kind: 'request' | 'notification' | 'response';
  params: JsonObject;
  /** The `_meta` of its params. */
  meta: JsonObject;
}

export function mcpReader(onMessage: (message: Message) => Promise<void> | void): LineReader {
  return {
    maxBytes: withinHeap(MAX_LINE_BYTES, getHeapStatistics()),
    async onLine(text) {
      const messages = parseMessages(text);
      if (!messages) reportStrayLine('not MCP', text);
      for (const message of messages ?? []) await onMessage(message);
    },
  };
}

/** One message, or those of a batch. Undefined if the text is not JSON-RPC. */
export function parseMessages(text: string): Message[] | undefined {
  let value: unknown;
  try {
    value = parseOwnJson(text);
  } catch {
    return undefined;
  }
  if (isRpc(value)) return [messageFrom(value, asOneLine(text))];
  if (!Array.isArray(value) || !value.every(isRpc)) return undefined;
  return value.map((json) => messageFrom(json));
}

export function messageFrom(json: JsonObject, text = JSON.stringify(json)): Message {
  const params = asObject(json.params);
  return { text, json, kind: kindOf(json), params, meta: asObject(params._meta) };
}

/** An id or a progress token, in a form that compares by value. */
export function keyOf(id: unknown): unknown {
  return plainNumber(id);
}

function isRpc(value: unknown): value is JsonObject {
  return isJsonObject(value) && value.jsonrpc === '2.0';
}

function kindOf({ method, id }: JsonObject): Message['kind'] {
  if (method === undefined) return 'response';
  return id === undefined ? 'notification' : 'request';
}

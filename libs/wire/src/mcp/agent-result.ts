// What an A2A agent has answered, as the result of an MCP tool.
import { type Message, STATE, type Task, type TaskStatus } from '../a2a/model.ts';
import { isJsonObject, type JsonObject } from '../json.ts';
import { textOrNone } from '../text.ts';

const META_KEY = 'waypost/agent';
const FAILED_STATES: string[] = [STATE.failed, STATE.rejected, STATE.canceled];

export function resultFromTask({ id, contextId, status, artifacts = [] }: Task): JsonObject {
  const parts = [...artifacts, status.message].flatMap(partsOf);
  const standing = { state: stateInWords(status), task_id: id, context_id: contextId };
  return { ...resultOf(parts, standing), isError: FAILED_STATES.includes(status.state) };
}

export function resultFromMessage(message: Message): JsonObject {
  return resultOf(partsOf(message), { task_id: message.taskId, context_id: message.contextId });
}

/** For a report of progress. */
export function statusInWords(status: TaskStatus): string {
  const texts = partsOf(status.message).flatMap(({ text }) => textOrNone(text) ?? []);
  return texts.join('\n') || stateInWords(status);
}

/**
 * The ids are the last block, where the model reads them, and in `_meta` for programs. As
 * structured content, some clients would show them in place of the answer.
 */
function resultOf(parts: JsonObject[], standing: JsonObject): JsonObject {
  const content = [...parts.flatMap(contentOf), textBlock(JSON.stringify(standing))];
  return { content, _meta: { [META_KEY]: standing } };
}

function contentOf(part: JsonObject, index: number): JsonObject[] {
  const { text, data, raw, url } = part;
  const mimeType = textOrNone(part.mediaType);
  const name = textOrNone(part.filename) ?? `part-${index + 1}`;

  if (typeof text === 'string') return [textBlock(text)];
  if (typeof url === 'string') return [{ type: 'resource_link', uri: url, name, mimeType }];
  if (typeof raw === 'string') return [fileBlock(raw, name, mimeType)];
  return data === undefined ? [] : [textBlock(JSON.stringify(data))];
}

function fileBlock(raw: string, name: string, mimeType: string | undefined): JsonObject {
  // Protobuf's JSON also allows base64url, which MCP does not.
  const base64 = Buffer.from(raw, 'base64').toString('base64');
  const type = /^(image|audio)\//.exec(mimeType ?? '')?.[1];
  if (type) return { type, data: base64, mimeType };
  const uri = `attachment:${encodeURIComponent(name.toWellFormed())}`;
  return { type: 'resource', resource: { uri, mimeType, blob: base64 } };
}

function partsOf(holder: JsonObject | undefined): JsonObject[] {
  return Array.isArray(holder?.parts) ? holder.parts.filter(isJsonObject) : [];
}

function stateInWords({ state }: TaskStatus): string {
  return state.replace('TASK_STATE_', '').toLowerCase();
}

function textBlock(text: string): JsonObject {
  return { type: 'text', text };
}

// Checks what an agent answers, as far as the gateway relies on it.
import { asObject, isJsonObject, type JsonObject, plainNumber, renameMembers } from '../json.ts';
import { camelCase } from '../text.ts';
import { A2aError } from './errors.ts';
import { readState, type Task, type TaskEvent, UNSPECIFIED_STATE } from './model.ts';
import { identifier } from './requests.ts';

/** Members whose content is the sender's own, and is never renamed. */
export const OPAQUE_MEMBERS = new Set(['metadata', 'data']);

const EVENT_KINDS = ['task', 'message', 'statusUpdate', 'artifactUpdate'] as const;

/** The standard demands camelCase, but protobuf's parsers read both, so some agents write either. */
export function withCamelCase(result: unknown): unknown {
  const looksSnake = (value: unknown) =>
    isJsonObject(value) && Object.keys(value).some((name) => name.includes('_'));
  const isSnake =
    looksSnake(result) || (isJsonObject(result) && Object.values(result).some(looksSnake));
  return isSnake ? renameMembers(result, camelCase, OPAQUE_MEMBERS) : result;
}

export function readEvent(result: unknown): TaskEvent {
  const event = asObject(result);
  const [kind, ...others] = EVENT_KINDS.filter((each) => isJsonObject(event[each]));
  if (!kind || others.length > 0) throw invalid('is no task, message or update');

  const subject = event[kind] as JsonObject;
  if (kind === 'task') return { task: readTask(subject) };
  checkId(subject, 'contextId', { isRequired: false });
  checkId(subject, 'taskId', { isRequired: kind !== 'message' });
  if (kind === 'artifactUpdate') checkArtifact(subject.artifact);
  return { [kind]: kind === 'statusUpdate' ? withState(subject) : subject };
}

export function readTask(result: unknown): Task {
  if (!isJsonObject(result)) throw invalid('is no task');
  checkId(result, 'id', { isRequired: true });
  checkId(result, 'contextId', { isRequired: false });
  objectsIn(result, 'artifacts').forEach(checkArtifact);
  objectsIn(result, 'history');
  return withState(result) as Task;
}

function withState(subject: JsonObject): JsonObject {
  const { status } = subject;
  if (!isJsonObject(status)) throw invalid('has no status');
  const state = readState(plainNumber(status.state)) ?? UNSPECIFIED_STATE;
  return state === status.state ? subject : { ...subject, status: { ...status, state } };
}

function checkId(subject: JsonObject, name: string, { isRequired }: { isRequired: boolean }): void {
  const id = subject[name] ?? '';
  if (id === '' && !isRequired) return;
  if (!identifier.safeParse(id).success) throw invalid(`has no usable ${name}`);
}

function checkArtifact(artifact: unknown): void {
  if (!isJsonObject(artifact)) throw invalid('has no artifact');
  objectsIn(artifact, 'parts');
}

/** In protobuf's JSON a null stands for an absent member, so it is made one. */
function objectsIn(subject: JsonObject, name: string): JsonObject[] {
  if (subject[name] === null) subject[name] = undefined;
  const list = subject[name] ?? [];
  if (Array.isArray(list) && list.every(isJsonObject)) return list;
  throw invalid(`has ${name} that are not a list of objects`);
}

function invalid(fault: string): A2aError {
  return new A2aError('INVALID_AGENT_RESPONSE', `The agent's result ${fault}`);
}

import { isJsonObject, parseIfJson, parseOwnJson } from '@waypost/wire/json';
import { isUsageChunk } from '@waypost/wire/llm/request';
import type { UsageMeter } from '@waypost/wire/llm/usage';
import { isPermitted, type NameRules } from '@waypost/wire/name-rules';
import type { ScreenedEvent, StreamScreen } from '@waypost/wire/policy/stream';
import type { SseFrame } from '@waypost/wire/sse';

import type { CallScreen } from '../../screening/call-screen.ts';
import { isTextual, type ReplyReader } from '../proxy/relay.ts';

interface Options {
  meter: UsageMeter;
  screen: CallScreen | undefined;
  /** The gateway asked for the stream's usage, and the caller did not. */
  hidesUsage: boolean;
  /** Set if the reply is a list of models, of which the caller may use only some. */
  modelRules: NameRules | undefined;
}

/** Meters an LLM's reply, and screens it. */
export class LlmReader implements ReplyReader {
  readonly #options: Options;
  readonly #screen: CallScreen | undefined;
  readonly #stream: StreamScreen<SseFrame> | undefined;

  constructor(options: Options) {
    this.#options = options;
    this.#screen = options.screen?.readsReplies ? options.screen : undefined;
    this.#stream = this.#screen?.stream<SseFrame>('llm');
  }

  reads(contentType: string): boolean {
    return this.#screen !== undefined && isTextual(contentType);
  }

  document(given: string): Promise<string> | string {
    const { meter, modelRules } = this.#options;
    const value = parseIfJson(given);
    if (value === undefined) return this.#screen?.apply('reply', 'text', given) ?? given;

    meter.readDocument(value);
    const text = modelRules ? withPermittedModels(given, modelRules) : given;
    return this.#screen?.apply('reply', 'llm', text) ?? text;
  }

  frames(frames: SseFrame[]): SseFrame[] {
    const { meter, hidesUsage } = this.#options;
    const events = frames.map(({ data }) => (data === undefined ? undefined : parseIfJson(data)));
    // All are metered first: what has come is charged for, even if a policy then blocks it.
    for (const event of events) meter.readEvent(event);

    return frames.flatMap((frame, index) => {
      const event = events[index];
      return hidesUsage && isUsageChunk(event) ? [] : this.#screened(frame);
    });
  }

  end(): SseFrame[] {
    return this.#stream?.end().map(toFrame) ?? [];
  }

  eventFor(status: number): string {
    return status >= 400 ? 'error' : 'message';
  }

  /** A frame without data goes through the screen too, so that it keeps its place. */
  #screened(frame: SseFrame): SseFrame[] {
    return this.#stream?.push(frame, frame.data ?? '').map(toFrame) ?? [frame];
  }
}

function toFrame({ item, json }: ScreenedEvent<SseFrame>): SseFrame {
  return item.data === undefined ? item : item.withData(json);
}

function withPermittedModels(text: string, rules: NameRules): string {
  const list = parseOwnJson(text.trimStart());
  if (!isJsonObject(list) || !Array.isArray(list.data)) return text;
  const data = list.data.filter(
    (model) => isJsonObject(model) && typeof model.id === 'string' && isPermitted(rules, model.id),
  );
  return data.length === list.data.length ? text : JSON.stringify({ ...list, data });
}

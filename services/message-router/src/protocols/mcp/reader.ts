import { WaypostError } from '@waypost/wire/errors';
import { isJsonObject, parseIfJson, parseOwnJson } from '@waypost/wire/json';
import { mcpErrorBody } from '@waypost/wire/mcp/errors';
import { withPermittedTools } from '@waypost/wire/mcp/tool-lists';
import { isPermitted, permitsEverything } from '@waypost/wire/name-rules';
import type { SseFrame } from '@waypost/wire/sse';

import { UPSTREAM } from '../../delivery/proxy-client.ts';
import type { CallScreen } from '../../screening/call-screen.ts';
import { isViolation, type Screening } from '../../screening/screens.ts';
import type { Grant } from '../../views/views.ts';
import type { ReplyReader } from '../proxy/relay.ts';

/** What a caller may be shown. */
export interface Terms {
  grant: Grant | undefined;
  screen: CallScreen | undefined;
}

interface Options {
  terms: Terms;
  /** For a stream that outlasts its admission: the terms as they are now. */
  renew: (() => Promise<Terms & Screening>) | undefined;
  /** Where the request went. */
  url: URL;
  /** The gateway's address for the one at which the server takes this stream's messages. */
  addressFor: (upstream: URL) => string;
}

/** Filters and screens an MCP server's messages, each by itself, so that none waits for another. */
export class McpReader implements ReplyReader {
  /** The client can ask for the rest of the stream, should it break. */
  isResumable = false;
  readonly #options: Options;

  constructor(options: Options) {
    this.#options = options;
  }

  /** Some clients parse a reply whatever its type. */
  reads(): boolean {
    return true;
  }

  document(text: string): Promise<string> {
    return shown(text, this.#options.terms);
  }

  async frames(frames: SseFrame[]): Promise<SseFrame[]> {
    using renewed = await this.#options.renew?.();
    const terms = renewed ?? this.#options.terms;
    return await Promise.all(frames.map((frame) => this.#frame(frame, terms)));
  }

  end(): SseFrame[] {
    return [];
  }

  eventFor(): string {
    return 'message';
  }

  async #frame(frame: SseFrame, terms: Terms): Promise<SseFrame> {
    const { event, id, data } = frame;
    if (id) this.isResumable = true;
    if (!data) return frame;
    if (event === 'endpoint') return frame.withData(this.#endpointFor(data));
    try {
      return frame.withData(await shown(data, terms));
    } catch (error) {
      // Other replies may share the stream, so a blocked one is answered in its place.
      const answered = isViolation(error) ? idOfResponse(data) : undefined;
      if (answered === undefined) throw error;
      return frame.withData(JSON.stringify(mcpErrorBody(answered, error as WaypostError)));
    }
  }

  /** Left as it is, this would lead clients past the gateway, or our credential to another host. */
  #endpointFor(given: string): string {
    const { url, addressFor } = this.#options;
    const endpoint = URL.parse(given.trim(), url.href);
    if (endpoint?.origin === url.origin) return addressFor(endpoint);
    throw new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} wants its messages at another origin`);
  }
}

async function shown(given: string, { grant, screen }: Terms): Promise<string> {
  const tools = grant?.rules?.tool;
  const rules = tools && !permitsEverything(tools) ? tools : undefined;
  const replyScreen = screen?.readsReplies ? screen : undefined;
  if (!rules && !replyScreen) return given;
  if (parseIfJson(given) === undefined) return replyScreen?.apply('reply', 'text', given) ?? given;

  const json = given.replace(/^\uFEFF/, '');
  const listed = rules ? withPermittedTools(json, (name) => isPermitted(rules, name)) : json;
  const screened = (await replyScreen?.apply('reply', 'mcp', listed)) ?? listed;
  return screened === json ? given : screened;
}

function idOfResponse(data: string): unknown {
  const message = parseIfJson(data) === undefined ? undefined : parseOwnJson(data.trimStart());
  return isJsonObject(message) && message.method === undefined ? message.id : undefined;
}

// Reads what a call used from its reply, whichever API answered. The form is told by the reply
// itself, so a path that the gateway does not know is metered too.
import { isJsonObject, type JsonObject, MAX_JSON_DEPTH } from '../json.ts';
import { INPUT_CLASSES, OUTPUT_CLASSES, sumOf, type Usage } from './price.ts';

/** About right for English. It is used only where a reply does not say. */
const BYTES_PER_TOKEN = 4;
/** Members of a delta that say what kind it is, and are not output. */
const NOT_OUTPUT = new Set(['type', 'role', 'id', 'signature', 'stop_reason', 'stop_sequence']);

export interface Reading {
  usage: Usage;
  /** The reply did not say all that it used. */
  isEstimate: boolean;
}

export function estimateTokens(bytes: number): number {
  return Math.ceil(bytes / BYTES_PER_TOKEN);
}

/** Follows one reply: a document, or the events of a stream. */
export class UsageMeter {
  #reported: JsonObject | undefined;
  /** The same, by class. */
  #usage: Usage | undefined;
  /** False while more output may have come since the last count of it. */
  #isFinal = false;
  #outputBytes = 0;
  #webSearches = 0;
  /** The reply is in a form in which the output can be told from the rest. */
  #isKnownForm = false;
  /** That in which the provider says that it served the call. */
  serviceTier: unknown;

  readDocument(document: unknown): void {
    if (!isJsonObject(document)) return;
    this.#readReport(document, true);
    const output = document.choices ?? document.output ?? document.content;
    this.#isKnownForm = output !== undefined;
    if (!this.#isFinal) this.#outputBytes += textBytes(output);
  }

  readEvent(event: unknown): void {
    if (!isJsonObject(event)) return;
    const deltas = Array.isArray(event.choices) ? event.choices.map(deltaOfChoice) : event.delta;
    const bytes = textBytes(deltas);
    this.#isKnownForm ||=
      deltas !== undefined || isJsonObject(event.response) || event.type === 'message_start';
    this.#outputBytes += bytes;
    if (bytes > 0) this.#isFinal = false;

    // Anthropic counts the input in the first event, and the output in the last.
    if (isJsonObject(event.message)) this.#readReport(event.message, false);
    else this.#readReport(isJsonObject(event.response) ? event.response : event, true);
  }

  /** The guesses stand in for what the reply never said, nor showed in a known form. */
  reading(guess: { input: number; output: number }): Reading {
    const usage = this.#usage ? { ...this.#usage } : { input: guess.input };
    if (!this.#isFinal) {
      const output = this.#isKnownForm ? estimateTokens(this.#outputBytes) : guess.output;
      const uncounted = output - sumOf(usage, OUTPUT_CLASSES);
      usage.output = (usage.output ?? 0) + Math.max(0, uncounted);
    }
    usage.web_search = Math.max(usage.web_search ?? 0, this.#webSearches);
    usage.request = 1;
    return { usage, isEstimate: !this.#isFinal };
  }

  #readReport(reply: JsonObject, isFinal: boolean): void {
    const { usage = fromGemini(reply.usageMetadata), output } = reply;
    this.serviceTier = reply.service_tier ?? this.serviceTier;
    if (!isJsonObject(usage)) return;
    const reported = this.#reported ? updated(this.#reported, usage) : usage;
    const classified = classify(reported);
    if (sumOf(classified, INPUT_CLASSES) + sumOf(classified, OUTPUT_CLASSES) === 0) return;

    this.#reported = reported;
    this.#usage = classified;
    this.#isFinal = isFinal;
    if (Array.isArray(output)) this.#webSearches = output.filter(isWebSearch).length;
  }
}

/** A later report leaves out, or sets to null, what an earlier one has said. */
function updated(earlier: JsonObject, later: JsonObject): JsonObject {
  const said = Object.entries(later).filter(([, value]) => value !== null);
  return { ...earlier, ...Object.fromEntries(said) };
}

function fromGemini(report: unknown): JsonObject | undefined {
  if (!isJsonObject(report)) return undefined;
  return {
    prompt_tokens: report.promptTokenCount,
    completion_tokens: report.candidatesTokenCount,
    total_tokens: report.totalTokenCount,
    prompt_tokens_details: { cached_tokens: report.cachedContentTokenCount },
  };
}

function isWebSearch(item: unknown): boolean {
  return isJsonObject(item) && item.type === 'web_search_call';
}

function deltaOfChoice(choice: unknown): unknown {
  return isJsonObject(choice) ? (choice.delta ?? choice.text) : undefined;
}

function textBytes(value: unknown, depth = 0): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  if (typeof value !== 'object' || value === null || depth > MAX_JSON_DEPTH) return 0;
  let bytes = 0;
  for (const [name, member] of Object.entries(value)) {
    if (!NOT_OUTPUT.has(name)) bytes += textBytes(member, depth + 1);
  }
  return bytes;
}

function classify(report: JsonObject): Usage {
  const isAnthropic = (report.prompt_tokens ?? report.total_tokens ?? null) === null;
  return isAnthropic ? classifyAnthropic(report) : classifyOpenAi(report);
}

/** Here cached tokens are counted beside the input. */
function classifyAnthropic(report: JsonObject): Usage {
  const written = count(report, 'cache_creation_input_tokens');
  const forAnHour = Math.min(written, count(report.cache_creation, 'ephemeral_1h_input_tokens'));
  return {
    input: count(report, 'input_tokens'),
    cache_read: count(report, 'cache_read_input_tokens'),
    cache_write: written - forAnHour,
    cache_write_1h: forAnHour,
    output: count(report, 'output_tokens'),
    web_search: count(report.server_tool_use, 'web_search_requests'),
  };
}

/** Here the details are parts of the input and of the output. */
function classifyOpenAi(report: JsonObject): Usage {
  const total = count(report, 'total_tokens');
  const saidOutput = count(report, 'completion_tokens') || count(report, 'output_tokens');
  const input =
    count(report, 'prompt_tokens') || count(report, 'input_tokens') || total - saidOutput;
  // Some providers count reasoning in the total alone.
  const output = Math.max(saidOutput, total - input);

  const [plainInput, inputParts] = split(
    Math.max(0, input),
    report.prompt_tokens_details ?? report.input_tokens_details,
    { cache_read: 'cached_tokens', cache_write: 'cache_write_tokens', input_audio: 'audio_tokens' },
  );
  const [plainOutput, outputParts] = split(
    output,
    report.completion_tokens_details ?? report.output_tokens_details,
    { output_audio: 'audio_tokens', output_image: 'image_tokens' },
  );
  return { input: plainInput, ...inputParts, output: plainOutput, ...outputParts };
}

/** Takes the parts that `details` counts out of a whole, and returns the rest with them. */
function split(whole: number, details: unknown, members: Record<string, string>): [number, Usage] {
  if (!isJsonObject(details)) return [whole, {}];
  const parts: Record<string, number> = {};
  let rest = whole;
  for (const [name, member] of Object.entries(members)) {
    const part = Math.min(rest, count(details, member));
    parts[name] = part;
    rest -= part;
  }
  return [rest, parts];
}

/** A count from outside. Anything but a plausible one is none. */
function count(object: unknown, member: string): number {
  const value = isJsonObject(object) ? object[member] : undefined;
  return typeof value === 'number' && value > 0 && value < 2 ** 31 ? Math.ceil(value) : 0;
}

import { parseIfJson } from '../json.ts';
import { type Literal, type PassageVisitor, type Span, visitPassages } from './passages.ts';
import { applyEdits, type Edit } from './search/edits.ts';
import type { Inspection } from './search/inspection.ts';
import { JsonFilter } from './search/json-filter.ts';
import { filterParts } from './search/parts-filter.ts';
import { type Filter, TextFilter } from './search/text-filter.ts';
import { type Content, type ContentShape, DATA } from './shapes/shape.ts';

/** Short strings are sieved together, because each call into the engine has a price. */
const BATCH_LENGTH = 8192;

export function filterFor(content: Content, inspection: Inspection): Filter {
  const scope = inspection.scopeOf(content);
  return content.isJson ? new JsonFilter(scope, inspection) : new TextFilter(scope, inspection);
}

export function filterText(text: string, content: Content, inspection: Inspection): string {
  return applyEdits(text, filterFor(content, inspection).push(text, true));
}

/** A body or an event, and the changes that screening makes to it. */
export class ScreenedDocument {
  /** Undefined if the text is not JSON, like the `[DONE]` that ends a chat stream. */
  readonly value: unknown;
  #text: string;
  readonly #inspection: Inspection;
  readonly #edits: Edit[] = [];
  readonly #echoes: Span[] = [];
  #batch: { literal: Literal; content: Content }[] = [];
  #batchLength = 0;

  constructor(text: string, inspection: Inspection) {
    this.value = parseIfJson(text);
    this.#text = text;
    this.#inspection = inspection;
  }

  /** Screens every string, except those that `takeOver` claims and will `rewrite` itself. */
  screen(shape: ContentShape, takeOver?: (literal: Literal, content: Content) => boolean): void {
    if (this.value === undefined) {
      this.#text = filterText(this.#text, DATA, this.#inspection);
      return;
    }

    const visitor: PassageVisitor = {
      string: (literal, content) => {
        if (!takeOver?.(literal, content)) this.#screenString(literal, content);
      },
      parts: (literals) => this.#screenParts(literals),
      echo: (span) => this.#echoes.push(span),
    };
    visitPassages(this.#text, this.value, shape.layout(this.#inspection.direction), visitor);
    this.#screenBatch();
  }

  rewrite({ start, end, text: before }: Literal, text: string): void {
    if (text !== before) this.#edits.push({ start, end, text: JSON.stringify(text) });
  }

  get screened(): string {
    if (this.#edits.length === 0) return this.#text;
    const emptied = this.#echoes.map((span) => ({ ...span, text: '[]' }));
    const edits = [...this.#edits, ...emptied].sort((a, b) => a.start - b.start);
    return applyEdits(this.#text, edits);
  }

  #screenString(literal: Literal, content: Content): void {
    if (literal.text === '' || this.#inspection.scopeOf(content).patterns.length === 0) return;
    if (content.isJson || literal.text.length >= BATCH_LENGTH) {
      this.rewrite(literal, filterText(literal.text, content, this.#inspection));
      return;
    }
    this.#batch.push({ literal, content });
    this.#batchLength += literal.text.length + 1;
    if (this.#batchLength >= BATCH_LENGTH) this.#screenBatch();
  }

  #screenBatch(): void {
    const byScope = Map.groupBy(this.#batch, ({ content }) => this.#inspection.scopeOf(content));
    this.#batch = [];
    this.#batchLength = 0;

    for (const [scope, strings] of byScope) {
      const joined = strings.map(({ literal }) => literal.text).join('\n');
      if (scope.suspects(joined).length === 0) continue;
      for (const { literal, content } of strings) {
        this.rewrite(literal, filterText(literal.text, content, this.#inspection));
      }
    }
  }

  #screenParts(literals: Literal[]): void {
    const texts = literals.map(({ text }) => text);
    const screened = filterParts(texts, this.#inspection.scopeOf(DATA), this.#inspection);
    for (const [index, literal] of literals.entries()) this.rewrite(literal, screened[index] ?? '');
  }
}

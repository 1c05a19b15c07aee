import { closingQuote } from '../../json-scan.ts';
import { decodeEscapes, encodeEscapes, finishedLength, spellingLength } from '../json-strings.ts';
import type { Edit } from './edits.ts';
import type { Inspection } from './inspection.ts';
import type { Scope } from './scope.ts';
import { type Filter, TextFilter } from './text-filter.ts';

const WHITESPACE = ' \t\r\n';
const PUNCTUATION_AND_DIGITS = `${WHITESPACE}{}[],:+-.0123456789`;
/** The last two are exponents. */
const BARE_WORDS = ['true', 'false', 'null', 'e', 'E'];

/**
 * Screens JSON that is itself a text, as a model's tool-call arguments are. Each of its strings is
 * decoded and screened alone, so edits leave it valid. From where it stops being JSON, the rest is
 * screened as plain text.
 */
export class JsonFilter implements Filter {
  readonly #newFilter: () => Filter;
  #unread = '';
  /** Where `#unread` starts. */
  #offset = 0;
  #hasBegun = false;
  #bareWord = '';
  /** The string literal or the plain text that is being read. */
  #inner: { filter: Filter; start: number; isLiteral: boolean } | undefined;

  constructor(scope: Scope, inspection: Inspection) {
    this.#newFilter = () => new TextFilter(scope, inspection);
  }

  get settled(): number {
    return this.#inner ? this.#inner.start + this.#inner.filter.settled : this.#offset;
  }

  push(text: string, isLast: boolean): Edit[] {
    this.#unread += text;
    const edits: Edit[] = [];
    for (;;) {
      this.#inner ??= this.#skipToText();
      if (!this.#inner) return edits;

      const { filter, start, isLiteral } = this.#inner;
      const quote = isLiteral ? closingQuote(this.#unread, 0) : -1;
      const isClosed = quote !== -1;
      const available = isLiteral && !isLast ? finishedLength(this.#unread) : this.#unread.length;
      for (const edit of filter.push(
        this.#take(isClosed ? quote : available),
        isClosed || isLast,
      )) {
        edits.push({ start: start + edit.start, end: start + edit.end, text: edit.text });
      }
      if (!isClosed) return edits;

      this.#take(1);
      this.#inner = undefined;
    }
  }

  #skipToText() {
    let length = 0;
    while (length < this.#unread.length && this.#isStructure(this.#unread.charAt(length))) length++;
    this.#take(length);
    if (this.#unread === '') return undefined;

    const isLiteral = this.#unread.startsWith('"');
    if (isLiteral) this.#take(1);
    const filter = isLiteral ? new LiteralFilter(this.#newFilter()) : this.#newFilter();
    return { filter, start: this.#offset, isLiteral };
  }

  #isStructure(character: string): boolean {
    if (!this.#hasBegun) {
      this.#hasBegun = !WHITESPACE.includes(character);
      return !this.#hasBegun || character === '{' || character === '[';
    }
    this.#bareWord = PUNCTUATION_AND_DIGITS.includes(character) ? '' : this.#bareWord + character;
    return BARE_WORDS.some((word) => word.startsWith(this.#bareWord));
  }

  #take(length: number): string {
    const taken = this.#unread.slice(0, length);
    this.#unread = this.#unread.slice(length);
    this.#offset += length;
    return taken;
  }
}

/** Shows a filter the decoded inside of a literal, and translates its answers back. */
class LiteralFilter implements Filter {
  settled = 0;
  readonly #filter: Filter;
  /** The raw text from `settled` on, and the decoded offset at which it starts. */
  #unsettled = '';
  #decodedOffset = 0;

  constructor(filter: Filter) {
    this.#filter = filter;
  }

  push(raw: string, isLast: boolean): Edit[] {
    this.#unsettled += raw;
    const edits = this.#filter.push(decodeEscapes(raw), isLast).map(({ start, end, text }) => ({
      start: this.#settleUpTo(start),
      end: this.#settleUpTo(end),
      text: encodeEscapes(text),
    }));
    this.#settleUpTo(this.#filter.settled);
    return edits;
  }

  /** Returns the raw offset of a decoded one. It only moves forward. */
  #settleUpTo(decodedOffset: number): number {
    let length = 0;
    for (; this.#decodedOffset < decodedOffset; this.#decodedOffset++) {
      length += spellingLength(this.#unsettled, length);
    }
    if (length > 0) this.#unsettled = this.#unsettled.slice(length);
    this.settled += length;
    return this.settled;
  }
}

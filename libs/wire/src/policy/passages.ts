// Finds the strings to screen in JSON text, and where they are. It reads the text, not the parsed
// value, so that a repeated member name hides nothing and everything else can stay as it is.
import { closingQuote } from '../json-scan.ts';
import { isJsonObject } from '../json.ts';
import { type Content, DATA, type Layout, type Members } from './shapes/shape.ts';

/** With the byte-order mark, which the text may begin with. */
const WHITESPACE = new Set(' \t\r\n\uFEFF');
const SCALAR = /[^\s,\]}]+/y;
const BASE64_URL_HEAD = /^data:[\w/+.;=-]{0,128};base64,/;
const NOT_BASE64 = /[^\w+/=\r\n-]/;
/** Protocols gain members all the time. A name like this is taken for one, and not for content. */
const FIELD_NAME = /^[A-Za-z_]{1,40}$/;

export interface Span {
  start: number;
  end: number;
}

/** A string, decoded. Its span includes the quotes. */
export interface Literal extends Span {
  text: string;
}

export interface PassageVisitor {
  string(literal: Literal, content: Content): void;
  /** Two or more adjacent text parts. */
  parts(literals: Literal[]): void;
  echo(span: Span): void;
}

/** `value` is `json` parsed. Only the layout's choices look at it. */
export function visitPassages(
  json: string,
  value: unknown,
  layout: Layout,
  visitor: PassageVisitor,
): void {
  new PassageReader(json, visitor).read(layout, value);
}

class PassageReader {
  readonly #json: string;
  readonly #visitor: PassageVisitor;
  #index = 0;
  /** The adjacent text parts so far, while inside a list. */
  #parts: Literal[] | undefined;

  constructor(json: string, visitor: PassageVisitor) {
    this.#json = json;
    this.#visitor = visitor;
  }

  /** Recurses only as deep as the layout goes, however deep the document is. */
  read(layout: Layout, value: unknown): void {
    if (layout.kind === 'choice') return this.read(layout.choose(value), value);

    const first = this.#peek();
    if (first === '"') this.#readString(layout);
    else if (first === '{' && layout.kind === 'object') this.#readObject(layout.members, value);
    else if (first === '[' && layout.kind === 'list') this.#readList(layout.item, value);
    else if (first === '[' && layout.kind === 'echo') this.#readEcho();
    else if (first === '{' || first === '[') this.#readData(layout);
    else this.#skipScalar();
  }

  #readString(layout: Layout): void {
    const literal = this.#literal();
    if (layout.kind === 'opaque' || (layout.kind === 'media' && isBase64(literal.text))) return;

    const content = layout.kind === 'content' ? layout : DATA;
    if (content.isPart && this.#parts) this.#parts.push(literal);
    else this.#visitor.string(literal, content);
  }

  #readObject(members: Members, value: unknown): void {
    while (this.#enterNext('}')) {
      const name = this.#literal();
      const layout = Object.hasOwn(members, name.text) ? members[name.text] : undefined;
      if (!layout && !FIELD_NAME.test(name.text)) this.#visitor.string(name, DATA);

      this.#index = this.#json.indexOf(':', this.#index) + 1;
      this.read(layout ?? DATA, isJsonObject(value) ? value[name.text] : undefined);
    }
  }

  #readList(item: Layout, value: unknown): void {
    const outerParts = this.#parts;
    const parts: Literal[] = (this.#parts = []);
    for (let index = 0; this.#enterNext(']'); index++) {
      const partsBefore = parts.length;
      this.read(item, Array.isArray(value) ? value[index] : undefined);
      if (parts.length === partsBefore) this.#visitParts(parts.splice(0));
    }
    this.#visitParts(parts);
    this.#parts = outerParts;
  }

  #visitParts(parts: Literal[]): void {
    if (parts.length > 1) this.#visitor.parts(parts);
    else if (parts[0]) this.#visitor.string(parts[0], DATA);
  }

  #readEcho(): void {
    const start = this.#index;
    this.#forEachLiteral(() => undefined);
    this.#visitor.echo({ start, end: this.#index });
  }

  #readData(layout: Layout): void {
    const isToolArguments = layout.kind === 'content' && layout.isToolArguments;
    const content = { ...DATA, isToolArguments };
    this.#forEachLiteral((literal) => {
      const isField =
        layout.kind === 'fields' && this.#peek() === ':' && FIELD_NAME.test(literal.text);
      if (!isField) this.#visitor.string(literal, content);
    });
  }

  /** Passes over the object or array that starts here. */
  #forEachLiteral(visit: (literal: Literal) => void): void {
    let depth = 0;
    do {
      const character = this.#json[this.#index];
      if (character === '{' || character === '[') depth++;
      else if (character === '}' || character === ']') depth--;

      if (character === '"') visit(this.#literal());
      else this.#index++;
    } while (depth > 0);
  }

  /** Passes an opening bracket or a comma, and tells whether an entry follows before `closer`. */
  #enterNext(closer: string): boolean {
    if (this.#peek() !== closer) this.#index++;
    if (this.#peek() !== closer) return true;
    this.#index++;
    return false;
  }

  #literal(): Literal {
    const start = this.#index;
    const end = (this.#index = closingQuote(this.#json, start + 1) + 1);
    const raw = this.#json.slice(start + 1, end - 1);
    const text = raw.includes('\\') ? (JSON.parse(this.#json.slice(start, end)) as string) : raw;
    return { start, end, text };
  }

  #skipScalar(): void {
    SCALAR.lastIndex = this.#index;
    SCALAR.test(this.#json);
    this.#index = SCALAR.lastIndex;
  }

  /** The next character after any whitespace. */
  #peek(): string {
    while (WHITESPACE.has(this.#json.charAt(this.#index))) this.#index++;
    return this.#json.charAt(this.#index);
  }
}

function isBase64(text: string): boolean {
  return !NOT_BASE64.test(text.replace(BASE64_URL_HEAD, ''));
}

// For this folder's tests.
import { compilePolicy, type CompiledPolicy } from './compile.ts';
import type { Rule } from './policy.ts';
import { readPolicy } from './read.ts';
import { Screen } from './screen.ts';
import type { ContentShape } from './shapes/shape.ts';

/** A policy named `test`. Its rules are `r0`, `r1`..., and redact with `#` unless they say otherwise. */
export function policyOf(...rules: (string | Partial<Rule>)[]): CompiledPolicy {
  const complete = rules.map((rule, index) => ({
    id: `r${index}`,
    action: 'redact',
    replacement: '#',
    ...(typeof rule === 'string' ? { patterns: [rule] } : rule),
  }));
  return compilePolicy(readPolicy({ name: 'test', rules: complete }));
}

export function screenOf(...rules: (string | Partial<Rule>)[]): Screen {
  return new Screen([policyOf(...rules)]);
}

/** Sends events through a stream to its end, and returns what comes out. */
export function streamed(screen: Screen, shape: ContentShape, events: unknown[]): unknown[] {
  const stream = screen.stream<number>(shape);
  const released = events.flatMap((event, index) => stream.push(index, JSON.stringify(event)));
  return [...released, ...stream.end()].map(({ json }): unknown => JSON.parse(json));
}

/** So many letters `a`, in short strings: each match costs a pass over the rest of its string. */
export function manyLetters(count: number): string[] {
  return 'a'.repeat(count).match(/.{1,20}/g) ?? [];
}

export function chatChunk(content: string, index = 0) {
  return { choices: [{ index, delta: { content } }] };
}

export function argumentsChunk(text: string) {
  const call = { index: 0, function: { arguments: text } };
  return { choices: [{ index: 0, delta: { tool_calls: [call] } }] };
}

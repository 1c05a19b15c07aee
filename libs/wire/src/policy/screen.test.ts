import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

import { SEED } from '../arbitraries.ts';
import { Tally } from './findings.ts';
import { manyLetters, policyOf, screenOf } from './fixtures.ts';
import { MAX_MATCHES, WINDOW_LENGTH } from './limits.ts';
import { Screen } from './screen.ts';
import { filterText } from './screened-document.ts';
import { Inspection } from './search/inspection.ts';
import { MCP_CONTENT } from './shapes/mcp.ts';
import { DATA } from './shapes/shape.ts';

describe('plain text', () => {
  test.each([
    ['offsets after wide characters', ['key'], 'é😀 key \ud800 key', 'é😀 # \ud800 #'],
    ['overlapping matches', ['abc', 'bcd', 'c'], 'abcd abc', '# #'],
    ['adjacent matches', ['ab'], 'abab', '##'],
    ['anchors', ['^a', 'z$'], 'aa\naz\nzz', '#a\naz\nz#'],
    ['Unicode word boundaries', ['\\bключ\\b'], 'ключи ключ', 'ключи #'],
    ['a byte-order mark', ['\\x{FEFF}a'], '\ufeffab', '#b'],
  ])('redacts with %s', (_name, patterns, text, expected) => {
    expect(screenOf(...patterns).text('request', text)).toBe(expected);
  });

  test('takes a replacement literally', () => {
    const screen = screenOf({ patterns: ['(a)'], replacement: '$1$&' });
    expect(screen.text('reply', 'a')).toBe('$1$&');
  });

  test('finds a match wherever a window ends, and one longer than a window', () => {
    const screen = screenOf('\\bkey😀\\d+\\b', '<[^>]*>');
    for (let length = WINDOW_LENGTH - 10; length <= WINDOW_LENGTH; length++) {
      const padding = ' '.repeat(length);
      expect(screen.text('request', `${padding}key😀123 x`)).toBe(`${padding}# x`);
    }
    expect(screen.text('request', `a<${'b'.repeat(1_000_000)}>c`)).toBe('a#c');
  });
});

describe('findings', () => {
  test('name the blocking rule and all else that hit, but never the text', () => {
    const screen = screenOf(
      { patterns: ['hunter2'], action: 'block', severity: 'critical' },
      { patterns: ['note'], action: 'log', severity: 'low' },
    );
    expect(screen.text('request', 'note note')).toBe('note note');
    expect(() => screen.text('reply', 'hunter2 note')).toThrow(
      expect.objectContaining({
        code: 'POLICY_VIOLATION',
        message: 'The reply was blocked by rule "r0" of policy "test"',
      }),
    );

    const logged = { policy: 'test', rule: 'r1', severity: 'low', action: 'log' };
    expect(screen.findings).toEqual({
      riskScore: 55,
      hits: [
        { ...logged, direction: 'request', count: 2 },
        {
          ...logged,
          rule: 'r0',
          severity: 'critical',
          action: 'block',
          direction: 'reply',
          count: 1,
        },
        { ...logged, direction: 'reply', count: 1 },
      ],
    });
  });

  test('score 100 at most', () => {
    const rule = { patterns: ['a'], severity: 'critical' as const };
    const screen = screenOf(rule, rule, rule);
    screen.text('request', 'a');
    expect(screen.findings.riskScore).toBe(100);
  });
});

test('a rule keeps to its direction', () => {
  const screen = screenOf({ patterns: ['a'], applies_to: ['request'] });
  expect([screen.text('request', 'a'), screen.text('reply', 'a')]).toEqual(['#', 'a']);
  expect(screen.readsReplies).toBe(false);
  expect(screenOf({ patterns: ['a'], applies_to: ['tool_arguments'] }).readsReplies).toBe(true);
});

describe('too many matches', () => {
  test('only end the count of a rule that logs', () => {
    const screen = screenOf({ patterns: ['a'], action: 'log' }, 'end');
    const letters = manyLetters(MAX_MATCHES + 10);
    const endingIn = (word: string) => JSON.stringify([...letters, `a ${word}`]);
    expect(screen.json('request', endingIn('end'), MCP_CONTENT)).toBe(endingIn('#'));
    expect(screen.findings.hits[0].count).toBe(MAX_MATCHES + 1);
  });

  test('are fewer when each takes a pass over a long text', () => {
    const policy = policyOf({ patterns: ['a.*z|a'], action: 'log' });
    const tally = new Tally();
    const inspection = new Inspection([policy], 'request', tally);
    // This leaves a thousand windows, and the eleventh pass over a hundred exceeds them.
    inspection.spend(policy.patterns[0].rule, MAX_MATCHES - 1000);

    filterText('a'.repeat(100 * WINDOW_LENGTH), DATA, inspection);

    expect(tally.findings.hits[0].count).toBe(11);
  });
});

describe('JSON', () => {
  const screenJson = (json: string, ...patterns: string[]) =>
    screenOf(...patterns).json('request', json, MCP_CONTENT);

  test('changes only the strings that are redacted', () => {
    const json = (value: string) => `\n{ "a" : [1.0, 1e400, "\\u00e9\\/", ${value}, {}, [ ]] }\t`;
    expect(screenJson(json('"a \\u0073ecret\\n"'), 'secret')).toBe(json('"a #\\n"'));
  });

  test('screens member names, and both values of a repeated one', () => {
    expect(screenJson('{"a":{"secret":1},"b":"secret","b":"","secret 2":0}', 'secret')).toBe(
      '{"a":{"#":1},"b":"#","b":"","# 2":0}',
    );
  });

  test('screens each string as a text of its own', () => {
    expect(screenJson('["a","b","x","y\\nx"]', 'a\\sb', '^x$')).toBe('["a","b","#","y\\nx"]');
  });

  test('takes any depth', () => {
    const nested = (inner: string) => `${'['.repeat(100_000)}"${inner}"${']'.repeat(100_000)}`;
    expect(screenJson(nested('secret'), 'secret')).toBe(nested('#'));
  });

  test('screens what is not JSON as plain text', () => {
    expect(screenJson('{"a": secret', 'secret')).toBe('{"a": #');
  });

  test('redacts free-form data as a walk of its value would', () => {
    const policy = policyOf('[a-f]+');
    const redact = (text: string) => text.replace(/[a-f]+/g, '#');
    const expected = (value: unknown): unknown => {
      if (typeof value === 'string') return redact(value);
      if (Array.isArray(value)) return value.map(expected);
      if (typeof value !== 'object' || value === null) return value;
      return Object.fromEntries(Object.entries(value).map(([k, v]) => [redact(k), expected(v)]));
    };
    fc.assert(
      fc.property(fc.json(), fc.nat(2), (json, indent) => {
        const body = JSON.stringify({ params: { data: JSON.parse(json) } }, null, indent);
        const screened = new Screen([policy]).json('request', body, MCP_CONTENT);
        expect(JSON.parse(screened).params.data).toEqual(expected(JSON.parse(body).params.data));
      }),
      SEED,
    );
  });
});

test('a byte-order mark before JSON hides neither escapes nor tool arguments', () => {
  const screen = screenOf({ patterns: ['key'], applies_to: ['tool_arguments'] });
  const reply = (input) => `\uFEFF{"result":{"content":{"type":"tool_use","input":["${input}"]}}}`;

  expect(screen.json('reply', reply('\\u006bey'), MCP_CONTENT)).toBe(reply('#'));
});

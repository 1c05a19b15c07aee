import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

import { SEED } from '../arbitraries.ts';
import { formatDollars, toNanos } from '../money.ts';
import { costOf, INPUT_CLASSES, mostCostOf, OUTPUT_CLASSES, sumOf } from './price.ts';
import { UsageMeter } from './usage.ts';

const flat = (rates) => ({
  tiers: [{ aboveInputTokens: 0, ratesNanoUsd: rates }],
  contextWindow: 0,
});

describe('cost', () => {
  test('is rounded up, so that no call is too small to count', () => {
    expect(costOf(flat({ input: 1 }), { input: 1 })).toBe(1);
  });

  test('takes the tier that the whole input passes, and the rate of the nearest class', () => {
    const tiers = [
      { aboveInputTokens: 0, ratesNanoUsd: { input: 1e6, cache_write: 2e6, output: 3e6 } },
      { aboveInputTokens: 100, ratesNanoUsd: { input: 10e6, output: 30e6 } },
    ];
    const cost = (usage) => costOf({ tiers, contextWindow: 0 }, usage);
    expect(cost({ input: 50, cache_write_1h: 50, output_audio: 1 })).toBe(50 + 100 + 3);
    expect(cost({ input: 50, cache_read: 51, output: 1 })).toBe(1010 + 30);
  });

  test('is never more than was reserved for as many tokens', () => {
    const byClass = (max) =>
      fc.dictionary(fc.constantFrom(...INPUT_CLASSES, ...OUTPUT_CLASSES), fc.nat(max));
    fc.assert(
      fc.property(byClass(1e11), byClass(1e6), (rates, usage) => {
        const most = mostCostOf(
          flat(rates),
          sumOf(usage, INPUT_CLASSES),
          sumOf(usage, OUTPUT_CLASSES),
        );
        expect(costOf(flat(rates), usage)).toBeLessThanOrEqual(most);
      }),
      SEED,
    );
  });

  test.each([
    [0, '0.00'],
    [0.000000001, '0.000000001'],
    [0.1 + 0.2, '0.30'],
    [5_000_000, '5000000.00'],
  ])('of $%d is written %s', (dollars, text) => {
    expect(formatDollars(toNanos(dollars))).toBe(text);
  });
});

describe('usage', () => {
  function readingOf(...events) {
    const meter = new UsageMeter();
    for (const event of events) meter.readEvent(event);
    const { usage, isEstimate } = meter.reading({ input: 7, output: 99 });
    const { request: _request, ...counts } = usage;
    return {
      ...Object.fromEntries(Object.entries(counts).filter(([, count]) => count)),
      isEstimate,
    };
  }

  test.each([
    [
      'parts of the input and the output',
      {
        prompt_tokens: 10,
        completion_tokens: 8,
        prompt_tokens_details: { cached_tokens: 3, audio_tokens: 2 },
        completion_tokens_details: { audio_tokens: 5, reasoning_tokens: 1 },
      },
      { input: 5, cache_read: 3, input_audio: 2, output: 3, output_audio: 5 },
    ],
    [
      'reasoning that only the total has',
      { prompt_tokens: 1, completion_tokens: 2, total_tokens: 9 },
      { input: 1, output: 8 },
    ],
    ['a total alone', { total_tokens: 9 }, { input: 9 }],
    [
      'cache writes by lifetime, and searches',
      {
        input_tokens: 1,
        cache_creation_input_tokens: 5,
        cache_creation: { ephemeral_1h_input_tokens: 2 },
        server_tool_use: { web_search_requests: 4 },
      },
      { input: 1, cache_write: 3, cache_write_1h: 2, web_search: 4 },
    ],
    [
      'no count that could lower a bill',
      { prompt_tokens: 5, completion_tokens: -9, prompt_tokens_details: { cached_tokens: 99 } },
      { cache_read: 5 },
    ],
  ])('has %s', (_name, usage, expected) => {
    expect(readingOf({ usage })).toEqual({ ...expected, isEstimate: false });
  });

  test('of a stream that breaks off keeps the counted input, and estimates the output', () => {
    const start = { message: { usage: { input_tokens: 40, output_tokens: 1 } } };
    const delta = { delta: { type: 'text_delta', text: 'twelve bytes' } };
    expect(readingOf(start, delta)).toEqual({ input: 40, output: 3, isEstimate: true });

    const end = {
      delta: { stop_reason: 'end_turn' },
      usage: { input_tokens: null, output_tokens: 2 },
    };
    expect(readingOf(start, delta, end)).toEqual({ input: 40, output: 2, isEstimate: false });
  });

  test('that is all zeros is taken for none', () => {
    const chunk = { choices: [{ delta: { content: 'four' } }], usage: { prompt_tokens: 0 } };
    expect(readingOf(chunk)).toEqual({ input: 7, output: 1, isEstimate: true });
  });
});

test('a reply is metered however deep it nests', () => {
  const meter = new UsageMeter();
  const deep = JSON.parse('['.repeat(100_000) + ']'.repeat(100_000));

  meter.readEvent({ choices: [{ delta: { content: 'four', deep } }] });

  expect(meter.reading({ input: 5, output: 0 }).usage).toMatchObject({ input: 5, output: 1 });
});

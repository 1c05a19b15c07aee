// The official clients of OpenAI and Anthropic, with only their base URL and key changed.
import Anthropic from '@anthropic-ai/sdk';
import { answerAsLlm, chatChunk, namedEvent, startMockUpstream } from '@waypost/testkit';
import OpenAI, { toFile } from 'openai';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

import { lastCall } from '../support/llm.ts';
import { gateway } from '../support/shared-gateway.ts';
import { startStream } from '../support/streams.ts';

let upstream;
beforeAll(async () => {
  upstream = await startMockUpstream(answerAsLlm);
  const rates = { input: 2, cache_read: 0.5, cache_write: 4, output: 10 };
  await gateway.admin.data('PUT', '/api/v1/price-overrides', { model: 'test-*', rates });
});
afterAll(() => upstream?.stop());
beforeEach(() => {
  upstream.answer = answerAsLlm;
  upstream.requests.length = 0;
});

async function clients(grant = {}, group = {}) {
  const access = await gateway.exposeProxy({ type: 'llm', target: upstream.url }, grant, group);
  const options = { apiKey: access.key, maxRetries: 0 };
  return {
    ...access,
    openai: new OpenAI({ ...options, baseURL: `${access.proxy.url}/v1` }),
    anthropic: new Anthropic({ ...options, baseURL: access.proxy.url }),
  };
}

const model = 'test-model';
const messages = [{ role: 'user', content: 'Hi' }];
const joined = async (stream, textOf) => (await Array.fromAsync(await stream, textOf)).join('');

// 800 × $2 + 200 × $0.50 + 500 × $10, for a million; Anthropic's reply adds 100 × $4.
const OPENAI = { input_tokens: 1000, output_tokens: 500, cost: 0.0067 };
const ANTHROPIC = { input_tokens: 1100, output_tokens: 500, cost: 0.0071 };

const CALLS = {
  'a chat completion': {
    usage: OPENAI,
    call: async ({ openai }) =>
      (await openai.chat.completions.create({ model, messages })).choices[0].message.content,
  },
  'a chat stream that does not ask for its usage': {
    usage: OPENAI,
    // This throws on the usage chunk, which has no choice.
    call: ({ openai }) =>
      joined(
        openai.chat.completions.create({ model, messages, stream: true }),
        (chunk) => chunk.choices[0].delta.content,
      ),
  },
  'a chat stream that declines its usage': {
    usage: OPENAI,
    call({ openai }) {
      const request = { model, messages, stream: true, stream_options: { include_usage: false } };
      return joined(openai.chat.completions.create(request), (one) => one.choices[0].delta.content);
    },
  },
  'a response': {
    usage: OPENAI,
    call: async ({ openai }) => (await openai.responses.create({ model, input: 'Hi' })).output_text,
  },
  'a streamed response': {
    usage: OPENAI,
    call: ({ openai }) =>
      joined(openai.responses.create({ model, input: 'Hi', stream: true }), ({ delta }) => delta),
  },
  'a message': {
    usage: ANTHROPIC,
    call: async ({ anthropic }) =>
      (await anthropic.messages.create({ model, messages, max_tokens: 500 })).content[0].text,
  },
  'a streamed message': {
    usage: ANTHROPIC,
    call: ({ anthropic }) =>
      anthropic.messages.stream({ model, messages, max_tokens: 500 }).finalText(),
  },
};

test.each(Object.entries(CALLS))(
  '%s arrives, and is priced by token class',
  async (_name, { call, usage }) => {
    const access = await clients();
    expect(await call(access)).toBe('Hello there');
    expect(await lastCall(gateway, access.proxy)).toMatchObject({
      ...usage,
      model,
      status_code: 200,
      usage_estimated: false,
    });
    expect(JSON.stringify(upstream.requests[0].headers)).not.toContain(access.key);
  },
);

test('a caller who asks for the usage of a stream gets it', async () => {
  const { openai } = await clients();
  const request = { model, messages, stream: true, stream_options: { include_usage: true } };
  const chunks = await Array.fromAsync(await openai.chat.completions.create(request));
  expect(chunks.at(-1).usage.total_tokens).toBe(1500);
});

test('embeddings are priced by their input', async () => {
  const { openai, proxy } = await clients();
  const { data } = await openai.embeddings.create({ model, input: 'Hi' });
  expect(data[0].embedding).toEqual([0.5, 0.25]);
  expect(await lastCall(gateway, proxy)).toMatchObject({ output_tokens: 0, cost: 0.002 });
});

test('counting tokens costs nothing', async () => {
  const { anthropic, proxy } = await clients();
  expect(await anthropic.messages.countTokens({ model, messages })).toEqual({ input_tokens: 1000 });
  expect(await lastCall(gateway, proxy)).toMatchObject({ operation: 'count_tokens', cost: null });
});

describe('a grant that limits models', () => {
  const grant = { allowed_models: ['gpt-4o*'], denied_models: ['*-mini'] };

  test('lists only those that it permits', async () => {
    const { openai } = await clients(grant);
    expect((await openai.models.list()).data).toEqual([{ id: 'gpt-4o' }]);
    await expect(openai.models.retrieve('o3')).rejects.toThrow(OpenAI.PermissionDeniedError);
  });

  test('reads the model of a form', async () => {
    const { openai } = await clients(grant);
    upstream.answer = (response) => response.end('{"text":"heard"}');
    const transcribe = async (name) =>
      openai.audio.transcriptions.create({
        model: name,
        file: await toFile(Buffer.of(0xff), 'a.mp3'),
      });

    expect(await transcribe('gpt-4o-transcribe')).toEqual({ text: 'heard' });
    await expect(transcribe('whisper-1')).rejects.toThrow('does not include the model whisper-1');
  });
});

describe.each([
  [
    'OpenAI',
    OpenAI,
    ({ openai }, more) => openai.chat.completions.create({ model, messages, ...more }),
  ],
  [
    'Anthropic',
    Anthropic,
    ({ anthropic }, more) => anthropic.messages.create({ model, messages, max_tokens: 9, ...more }),
  ],
])("%s's client has an error of its own for", (name, Sdk, call) => {
  async function expectRefusal(access, ErrorClass, message) {
    const error = await call(access).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ErrorClass);
    const said = name === 'OpenAI' ? error.error : error.error.error;
    expect(said.message).toContain(message);
    return error;
  }

  test('a revoked key', async () => {
    const access = await clients();
    await gateway.admin.data('POST', `/api/v1/api-keys/${access.keyId}/revoke`);
    await expectRefusal(access, Sdk.AuthenticationError, 'Invalid API key');
  });

  test('a model that is not granted', async () => {
    const access = await clients({ denied_models: [model] });
    await expectRefusal(access, Sdk.PermissionDeniedError, `does not include the model ${model}`);
  });

  test('a rate limit', async () => {
    const access = await clients({ rate_limit: 1 });
    await call(access);
    await expectRefusal(access, Sdk.RateLimitError, 'Rate limit exceeded');
  });

  test('a spent budget', async () => {
    const access = await clients({}, { monthly_budget: 0 });
    const error = await expectRefusal(access, Sdk.APIError, 'Monthly budget exceeded');
    expect(error.status).toBe(402);
    expect(upstream.requests).toEqual([]);
  });

  test('a stream that breaks off', async () => {
    const held = Promise.withResolvers();
    upstream.answer = (response) => {
      startStream(response);
      const first = name === 'OpenAI' ? chatChunk({ content: 'Hel' }) : namedEvent('ping');
      response.write(first, () => held.resolve(response));
    };
    const stream = await call(await clients(), { stream: true });
    (await held.promise).destroy();
    const error = await Array.fromAsync(stream).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Sdk.APIError);
    expect(error.message).toContain("The proxy's target broke off");
  });
});

// The limits of docs/limits.md that the libraries enforce, without a gateway.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';

import { send } from '@waypost/cli/aral-test/http';
import { readLines } from '@waypost/cli/audit/lines';
import { readText } from '@waypost/cli/audit/saved-files';
import { linesOf } from '@waypost/cli/connect/lines';
import { Conversations } from '@waypost/cli/connect/llm/conversations';
import { MAX_LINE_BYTES, mcpReader, messageFrom } from '@waypost/cli/connect/messages';
import { RoarRun } from '@waypost/cli/connect/roar/run';
import { ServerProcess } from '@waypost/cli/connect/server-process';
import { Session } from '@waypost/cli/connect/session';
import { SourceDocument } from '@waypost/cli/terminal/document';
import { readInput } from '@waypost/cli/terminal/input';
import { run } from '@waypost/llm-here';
import { retryPauseMs } from '@waypost/runtime/outbound/notify';
import { readSettingFile } from '@waypost/runtime/settings/read';
import { serveOnLoopback } from '@waypost/testkit';
import { parseJson } from '@waypost/wire/json';
import { chatChunk, manyLetters, policyOf, screenOf } from '@waypost/wire/policy/fixtures';
import { LLM_CONTENT } from '@waypost/wire/policy/shapes/llm';
import { MCP_CONTENT } from '@waypost/wire/policy/shapes/mcp';
import { describe, expect, onTestFinished, vi } from 'vitest';

import {
  edge,
  expectEdge,
  filled,
  letters,
  limit,
  tenthOfHeap,
  times,
  wideResponse,
  words,
} from './support/limit-cases.ts';
import { chatReply, LlmHost, replyWith } from './support/llm-host.ts';
import { scratchDir } from './support/scratch.ts';

const streamOf = (...texts) => Readable.from(texts.map((text) => Buffer.from(text)));

function fileWith(text) {
  const file = path.join(scratchDir(), 'file');
  writeFileSync(file, text);
  return file;
}

limit.inProcess('Numbers such as `1.0` that keep their spelling', ({ bound }) => {
  const firstOf = (count) =>
    JSON.stringify(parseJson(`[${Array(count).fill('1.0')}]`, 'It', { keepNumbers: true })[0]);

  expect([firstOf(bound), firstOf(bound + 1)]).toEqual(['1.0', '1']);
});

limit.inProcess('Attempts at a webhook or a push', ({ bound }) => {
  expect([retryPauseMs(bound - 1), retryPauseMs(bound)]).toEqual([expect.any(Number), undefined]);
});

describe('screening', () => {
  const chunk = (content, index?) => JSON.stringify(chatChunk(content, index));
  const PING = '{"type":"ping"}';

  /** Pushes events through a policy that looks for a word in angle brackets. */
  function stream(events) {
    const screened = screenOf('<x*>').stream(LLM_CONTENT);
    for (const event of events) screened.push(null, event);
  }

  limit.inProcess(
    'Matches of a rule in a body or event',
    edge(
      (count) => screenOf('a').json('request', JSON.stringify(manyLetters(count)), MCP_CONTENT),
      'too many matches',
    ),
  );

  limit.inProcess('Size of the patterns of a policy', (row) => {
    const ranges = times(50, (index) => `\\x{${(2 * index).toString(16)}}`).join('');
    const full = times(row.bound / (50 * 1000), () => `[${ranges}]{1000}`);

    expect(() => policyOf(...full)).not.toThrow();
    expect(() => policyOf(...full, 'a')).toThrow('makes the policy too large');
  });

  limit.inProcess('A possible match in a stream', ({ bound }) => {
    const hold = (length) => () => stream([chunk('<'.padEnd(length, 'x'))]);

    expect(hold(bound)).not.toThrow();
    // It is measured only when it has grown by a quarter.
    expect(hold(bound * 1.25)).toThrow('too long to hold');
  });

  limit.inProcess(
    'Events held behind a possible match',
    edge((count) => stream([chunk('<'), ...Array(count - 1).fill(PING)]), 'too much of it waits'),
  );

  limit.inProcess(
    'Events held, together',
    edge(
      (length) => stream([chunk('<'), PING.padEnd(length - chunk('<').length)]),
      'too much of it waits',
    ),
  );

  limit.inProcess(
    'Unfinished texts in a stream',
    edge(
      (count) => stream(times(count, (index) => chunk('a', index))),
      'too many unfinished texts',
    ),
  );
});

describe('waypost connect', () => {
  const [alice, bob] = [{ did: 'did:roar:alice' }, { did: 'did:roar:bob' }];
  const request = (id) => JSON.stringify({ id, from: alice, to: bob, intent: 'ask' });
  const DEAF = { file: 'sleep', args: ['600'] };

  function stoppedAfterTest(holder) {
    onTestFinished(() => (holder.server ?? holder).stop());
    return holder;
  }

  limit.inProcess('A line from an MCP server', async (row) => {
    const heard = [];
    const reader = mcpReader(({ kind }) => void heard.push(kind));

    await expectEdge(tenthOfHeap(row), async (size) => {
      for await (const line of linesOf(Readable.from([wideResponse(size)]), reader.maxBytes))
        await reader.onLine(line);
    });

    expect(heard).toEqual(['response']);
    expect(MAX_LINE_BYTES).toBe(row.bound);
  });

  limit.inProcess(
    'A line from a ROAR program',
    edge(async (size) => {
      const reply = {
        id: 'reply',
        from: bob,
        to: alice,
        intent: 'respond',
        context: { in_reply_to: 'a' },
      };
      const file = fileWith(`${JSON.stringify(reply).padEnd(size)}\n`);
      const program = { file: 'sh', args: ['-c', 'read -r line; cat "$0"; read -r line', file] };
      const { failure } = await stoppedAfterTest(new RoarRun(program, 600)).exchange(request('a'));
      if (failure) throw new Error(failure);
    }),
  );

  limit.inProcess('Input that a process has not read', ({ bound }) => {
    const server = stoppedAfterTest(
      new ServerProcess(
        DEAF,
        mcpReader(() => undefined),
      ),
    );

    server.send(letters(bound - 1));
    expect(() => server.requireReading()).not.toThrow();
    server.send('');
    expect(() => server.requireReading()).toThrow('not reading its input');
  });

  limit.inProcess('Open messages of a ROAR program', async ({ bound }) => {
    const program = new RoarRun(DEAF, 600);

    const outcomes = words(bound + 1).map((id) => program.exchange(request(id)));
    await program.server.stop();

    expect((await Promise.all(outcomes)).slice(-2)).toEqual([
      { failure: "The agent's program was stopped" },
      { failure: `The agent's program has ${bound} messages to answer` },
    ]);
  });

  limit.inProcess('What a server says while no stream is open', async ({ bound }) => {
    const session = stoppedAfterTest(new Session(DEAF));
    const half = letters(bound / 2);
    for (const text of [half, half, 'x'])
      await session.fromServer(messageFrom({ method: 'notifications/message' }, text));

    const sent = [];
    const nothing = () => undefined;
    session.listen({
      send: (text) => sent.push(text.length),
      beginStream: nothing,
      end: nothing,
      closed: Promise.resolve(),
    });

    expect(sent).toEqual([bound / 2, bound / 2]);
  });
});

describe('a published model', () => {
  function promptsAfter(prompts) {
    const conversations = new Conversations();
    for (const prompt of prompts) conversations.add('a', { prompt, answer: '' });
    return conversations
      .messagesOf('a')
      .map(({ content }) => content)
      .filter(Boolean);
  }

  limit.inProcess('Conversations with a model', ({ bound }) => {
    const conversations = new Conversations();
    for (const id of words(bound + 1)) conversations.add(id, { prompt: 'Hi', answer: 'Yes' });

    expect(words(2).map((id) => conversations.messagesOf(id).length)).toEqual([0, 2]);
  });

  limit.inProcess('Exchanges of a conversation', ({ bound }) => {
    expect(promptsAfter(words(bound + 1))).toEqual(words(bound + 1).slice(1));
  });

  limit.inProcess('Size of a conversation', ({ bound }) => {
    const half = 'é'.repeat(bound / 4);

    expect(promptsAfter([half, half])).toEqual([half, half]);
    expect(promptsAfter([half, half, 'x'])).toEqual([half, 'x']);
    expect(promptsAfter([letters(bound + 1)])).toEqual([]);
  });
});

describe('files', () => {
  limit.inProcess(
    'A file that a command reads',
    edge((size) =>
      readInput(fileWith(letters(size)), 'It', { signal: new AbortController().signal }),
    ),
  );

  limit.inProcess(
    'Uses of a YAML anchor',
    edge(
      (count) => new SourceDocument('a.yaml', `a: &a x\nb: [${Array(count).fill('*a')}]`),
      'aliases',
    ),
  );

  limit.inProcess('A line of an audit export', async (row) => {
    await expectEdge(row, (length) =>
      Array.fromAsync(readLines(streamOf(`${letters(length)}\n`), 'It')),
    );
    await expectEdge(row, (length) =>
      Array.fromAsync(readLines(streamOf(`${letters(length)}\r`, '\n'), 'It')),
    );
  });

  limit.inProcess(
    'A saved checkpoint or key file',
    edge((length) => readText(streamOf('first line\n'.padEnd(length, 'x')), 'It')),
  );

  limit.inProcess(
    'The file of a setting',
    edge((size) => readSettingFile('IT', fileWith(letters(size)))),
  );
});

limit.inProcess('A reply to `aral-test`', async (row) => {
  // Its deadline is not what is tested, and a stall could pass it.
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(new AbortController().signal);
  onTestFinished(() => timeout.mockRestore());
  await using server = await serveOnLoopback(({ url }, response) =>
    response.end(Buffer.alloc(Number(url.slice(1)))),
  );

  await expectEdge(row, (size) => send(`${server.url}/${size}`, { method: 'GET' }));
});

describe('llm-here', () => {
  async function ask(host, options = {}) {
    const { error } = await run({ prompt: 'Hi', env: host.env, timeoutSeconds: 600, ...options });
    if (error) throw new Error(error);
  }
  const askCli = (options, script = 'wc -c') =>
    ask(new LlmHost().addCli('claude', script), options);

  limit.inProcess(
    'A prompt',
    edge((size) => askCli({ prompt: letters(size) })),
  );
  limit.inProcess(
    'A system prompt',
    edge((size) => askCli({ systemPrompt: letters(size) })),
  );
  limit.inProcess(
    '`--model`',
    edge((length) => askCli({ model: letters(length) })),
  );

  limit.inProcess('The output of a CLI, or the reply of an API', async (row) => {
    await expectEdge(row, (size) => askCli({}, `cat ${fileWith(letters(size))}`));
    await expectEdge(row, async (size) => {
      const host = new LlmHost();
      await host.addApi('openai-api', replyWith(filled(size, chatReply)));
      await ask(host);
    });
  });
});

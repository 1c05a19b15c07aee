// Properties of what reads files, flags and the output of programs.
import { generateKeyPairSync } from 'node:crypto';
import { Readable } from 'node:stream';

import { wholeNumber } from '@waypost/runtime/settings/flags';
import { StartupError } from '@waypost/runtime/settings/read';
import { parseCertificates } from '@waypost/runtime/tls/checks';
import {
  anyJson,
  assertForAll,
  assertRefusesCleanly,
  awaitForAll,
  damaged,
  damagedText,
  inChunks,
  mangled,
  oddText,
} from '@waypost/wire/arbitraries';
import { EXPORT_FORMAT } from '@waypost/wire/audit/export-lines';
import { pemOfKey } from '@waypost/wire/audit/keys';
import { WaypostError } from '@waypost/wire/errors';
import { InvalidArgumentError } from 'commander';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

import { readConfiguration } from './apply/file.ts';
import { readExport } from './audit/export-reader.ts';
import { readLines } from './audit/lines.ts';
import { InputError } from './audit/outcome.ts';
import { keysIn } from './audit/saved-files.ts';
import { linesOf } from './connect/lines.ts';
import { parseMessages } from './connect/messages.ts';
import { parsePlan } from './kubernetes/plan.ts';
import { amount } from './manage/define.ts';
import { FileProblems, SourceDocument } from './terminal/document.ts';
import { oneLine } from './terminal/text.ts';
import { createAuthority } from './up/authority.ts';

const line = oddText.map((text) => `${text.toWellFormed().replace(/[\r\n\ufeff]/g, '')}.`);
const lines = fc.array(line, { minLength: 1, maxLength: 4 });
const cuts = fc.array(fc.nat(), { maxLength: 4 });

describe('lines', () => {
  test('of a file are the same in any encoding, with any line end, however they arrive', async () => {
    const forms = fc.tuple(fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom('utf8', 'utf16le'));

    await awaitForAll(fc.tuple(lines, forms, cuts), async ([written, [end, encoding], places]) => {
      const chunks = inChunks(Buffer.from(`\ufeff${written.join(end)}`, encoding), places);
      const read = await Array.fromAsync(
        readLines(Readable.from(chunks), 'It'),
        ({ text }) => text,
      );
      expect(read).toEqual(written);
    });
  });

  test('of a program are the same however they arrive', async () => {
    await awaitForAll(fc.tuple(lines, cuts), async ([written, places]) => {
      const chunks = inChunks(Buffer.from(written.join('\n')), places);
      expect(await Array.fromAsync(linesOf(Readable.from(chunks), 1000))).toEqual(written);
    });
  });
});

describe('a document', () => {
  test('in JSON is read as JSON.parse reads it', () => {
    assertForAll(anyJson, (value) => {
      const text = JSON.stringify({ value }, null, 2);
      expect(JSON.stringify(new SourceDocument('a.json', text).value)).toBe(
        JSON.stringify(JSON.parse(text)),
      );
    });
  });

  test('that is mangled is refused with a line', () => {
    const yaml = 'a: &x\n  b: [1, "c"]\nd:\n  <<: *x\n  e: |\n    f\n';
    const hasLine = (error) =>
      error instanceof FileProblems && /^a\.yaml:[1-9]\d*: ./.test(error.message);

    assertRefusesCleanly(mangled(yaml), (text) => new SourceDocument('a.yaml', text), hasLine);
  });
});

test('a damaged file for apply gives entries and problems, and never fails', async () => {
  const credential = { type: 'bearer', value: { env: 'TOKEN' } };
  const url = 'http://127.0.0.1/';
  const file = {
    groups: { team: { monthly_budget: 1 } },
    secrets: { token: { value: { env: 'TOKEN' } } },
    policies: { own: { rules: [{ patterns: ['a'] }] } },
    agents: { agent: { url, credential } },
    proxies: { proxy: { type: 'llm', target: url, fallbacks: [{ target: url, credential }] } },
    grants: [
      { group: 'team', agent: 'agent' },
      { group: 'team', proxy: 'proxy', allowed_models: ['a'] },
    ],
  };
  function read(content) {
    const stdin = Readable.from([Buffer.from(JSON.stringify(content))]);
    return readConfiguration('-', {
      stdin,
      env: { TOKEN: 'a secret' },
      signal: new AbortController().signal,
    });
  }

  expect((await read(file)).entries.filter(({ declared }) => declared)).toHaveLength(7);
  await awaitForAll(damaged(file), async (content) => {
    expect(JSON.stringify((await read(content)).entries)).not.toContain('a secret');
  });
});

test('a mangled export is refused cleanly, or has all of its records', async () => {
  const record = { record: { sequence: 1, hash: 'a' } };
  const whole = [{ format: EXPORT_FORMAT }, record, record, { end: true }].map((one) =>
    JSON.stringify(one),
  );

  await awaitForAll(mangled(whole.join('\n')), async (text) => {
    const read = await Array.fromAsync(readExport(Readable.from([Buffer.from(text)]))).catch(
      (error) => error,
    );
    expect(read instanceof InputError || read.length === 2).toBe(true);
  });
});

test("an auditor's damaged key file is refused cleanly, or has the key", () => {
  const { publicKey } = generateKeyPairSync('ed25519');

  assertRefusesCleanly(
    damagedText({ data: { public_keys: [pemOfKey(publicKey)], checkpoint: {} } }),
    (text) => expect(keysIn(text, 'It').map(pemOfKey)).toEqual([pemOfKey(publicKey)]),
    (error) => error instanceof InputError || error instanceof WaypostError,
  );
});

test('a mangled bundle of certificates is refused cleanly', async () => {
  const bundle = (await createAuthority()).cert.repeat(2);
  const read = (pem) => parseCertificates(pem, 'IT');

  expect(read(bundle)).toHaveLength(2);
  assertRefusesCleanly(mangled(bundle), read, (error) => error instanceof StartupError);
});

test("a server's damaged line is no message, or messages of one line each", () => {
  const message = { jsonrpc: '2.0', id: 1, method: 'ping', params: { _meta: {} } };

  assertForAll(
    fc.oneof(damagedText([message]), mangled(JSON.stringify(message, null, 1))),
    (text) => {
      for (const one of parseMessages(text) ?? []) expect(one.text).toMatch(/^ *\{[^\r\n]*$/);
    },
  );
});

test("the chart's damaged plan is refused cleanly", () => {
  const certificates = [{ secretName: 'b', commonName: 'auth', uris: ['urn:a'] }];
  const plan = {
    labels: { a: 'b' },
    secrets: { a: { key: 'password' } },
    tls: { authority: 'a', certificates },
  };

  assertRefusesCleanly(damagedText(plan), parsePlan, (error) => error instanceof StartupError);
});

test.each([
  ['whole number', wholeNumber(0, 500)],
  ['amount', amount],
])('a mangled %s is refused cleanly, or is the number that was typed', (_kind, read) => {
  const check = (text) => expect(read(text)).toBe(Math.abs(parseFloat(text)));

  assertRefusesCleanly(
    mangled('25', '2.5'),
    check,
    (error) => error instanceof InvalidArgumentError,
  );
});

test('no text can drive the terminal', () => {
  assertForAll(mangled('\x1b[2J\u202e\x9b\r\n'), (text) =>
    expect(oneLine(text)).not.toMatch(/[\p{Cc}\u202e]/u),
  );
});

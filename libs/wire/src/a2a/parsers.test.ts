import { generateKeyPairSync } from 'node:crypto';

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

import {
  assertForAll,
  assertRefusesCleanly,
  awaitForAll,
  damaged,
  damagedText,
  mangled,
  oddText,
} from '../arbitraries.ts';
import { WaypostError } from '../errors.ts';
import { isJsonObject } from '../json.ts';
import { readCardKey } from './card-key.ts';
import { signCard, signedPartOf } from './card-signature.ts';
import { parseCardJson, readCard, toManagementCard } from './card.ts';
import { DIALECTS } from './dialects.ts';
import { AgentError, fromErrorObject, fromStatusBody, toErrorObject } from './errors.ts';
import { formOf, readParams } from './forms/index.ts';
import { readRequest } from './jsonrpc.ts';
import { haveCommonType, normalMediaType } from './media-types.ts';
import { matchRestRoute, restRouteFor } from './rest-routes.ts';
import { readEvent, withCamelCase } from './results.ts';

const PARTS = [
  { text: 'a', metadata: {} },
  { data: { a: 1 } },
  { raw: 'aGk=', mediaType: 'a/b' },
  { url: 'urn:a' },
];
const MESSAGE = { messageId: 'm', role: 'ROLE_USER', contextId: 'c', parts: PARTS };
const STATUS = { state: 'TASK_STATE_WORKING', message: MESSAGE };
const ARTIFACT = { artifactId: 'a', parts: PARTS };
const PUSH = {
  id: 'p',
  url: 'http://127.0.0.1/',
  authentication: { scheme: 'Bearer', credentials: 'c' },
};
const PARAMS = {
  send_message: { message: MESSAGE, configuration: { historyLength: 1, returnImmediately: true } },
  get_task: { id: 't', historyLength: 1 },
  create_push_config: { taskId: 't', ...PUSH },
  get_push_config: { taskId: 't', id: 'p' },
};
const EVENTS = [
  { task: { id: 't', contextId: 'c', status: STATUS, artifacts: [ARTIFACT], history: [MESSAGE] } },
  { message: MESSAGE },
  { statusUpdate: { taskId: 't', contextId: 'c', status: STATUS } },
  { artifactUpdate: { taskId: 't', contextId: 'c', artifact: ARTIFACT, append: true } },
];
const CARD = {
  name: 'An agent',
  description: 'Answers.',
  supportedInterfaces: [{ url: 'http://127.0.0.1/', protocolBinding: 'JSONRPC' }],
  capabilities: { streaming: true, extensions: [{ uri: 'urn:a', params: { a: 1 } }] },
  skills: [{ id: 'a', name: 'A', tags: ['a'], inputModes: ['text'] }],
};
const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });

const asSent = (value) => JSON.parse(JSON.stringify(value));
/** An agent's fault is a 502. */
const blamesSender = (error) => error instanceof WaypostError && error.status !== 500;
const ONE_OF_EACH_FORM = [...new Map(DIALECTS.map((one) => [formOf(one), one])).values()];

describe.each(ONE_OF_EACH_FORM)('in the form of $version over $binding', (dialect) => {
  const form = formOf(dialect);

  test('damaged parameters are refused cleanly, or can be written in any form', () => {
    const requests = Object.entries(PARAMS).map(([operation, params]) =>
      fc.tuple(
        fc.constant(operation),
        damaged(asSent(form.writeParams(operation, params))).filter(isJsonObject),
      ),
    );

    assertRefusesCleanly(fc.oneof(...requests), ([operation, given]) => {
      const { params } = readParams(dialect, operation, given).request;
      for (const other of ONE_OF_EACH_FORM) formOf(other).writeParams(operation, params);
    });
  });

  test('a damaged event is refused cleanly, or can be written in any form', () => {
    const operation = 'send_streaming_message';
    const events = EVENTS.map((event) => damaged(asSent(form.writeResult(operation, event))));

    assertRefusesCleanly(
      fc.oneof(...events),
      (given) => {
        const event = readEvent(form.readResult(operation, withCamelCase(given)));
        for (const other of ONE_OF_EACH_FORM) formOf(other).writeResult(operation, event);
      },
      blamesSender,
    );
  });
});

const DETAILS = [{ '@type': 'type.googleapis.com/google.rpc.ErrorInfo', reason: 'TASK_NOT_FOUND' }];

test.each([
  ['JSON-RPC', fromErrorObject, { code: -32001, message: 'Gone', data: DETAILS }],
  ['REST', fromStatusBody, { error: { status: 'NOT_FOUND', message: 'Gone', details: DETAILS } }],
])("an agent's damaged error in %s is none, or can be passed on", (_binding, read, valid) => {
  expect(read(valid)).toMatchObject({ message: 'Gone', data: DETAILS });
  assertForAll(damaged(valid), (given) => {
    const facts = read(given);
    if (!facts) return;
    expect(toErrorObject(new AgentError(facts))).toMatchObject({
      code: expect.any(Number),
      message: expect.any(String),
    });
  });
});

test('a damaged JSON-RPC request is refused cleanly', () => {
  assertRefusesCleanly(
    damaged({ jsonrpc: '2.0', id: 1, method: 'GetTask', params: {} }),
    readRequest,
  );
});

test("a task's id comes back from its REST path as it was", () => {
  const ids = oddText.filter((id) => id !== '' && id.isWellFormed());

  assertForAll(
    fc.tuple(ids, fc.constantFrom('get_task', 'cancel_task', 'subscribe_to_task')),
    ([taskId, operation]) => {
      const route = { operation, version: '1.0', taskId };
      const { httpMethod, path } = restRouteFor(route);
      expect(matchRestRoute(httpMethod, path)).toMatchObject(route);
    },
  );
});

test('a mangled REST path is refused cleanly', () => {
  assertRefusesCleanly(mangled('/v1/tasks/a%20b/pushNotificationConfigs/c'), (path) =>
    matchRestRoute('GET', path),
  );
});

test('a damaged card is refused cleanly, or is read the same from its own snake_case', () => {
  assertRefusesCleanly(damagedText(CARD), (text) => {
    const card = readCard(parseCardJson(text));
    expect(readCard(toManagementCard(card)).skills).toEqual(card.skills);
  });
});

test('of a damaged card, nothing counts as signed but what was', async () => {
  const signed = await signCard(CARD, { privateKey, kid: 'k', jku: 'urn:keys' });
  const genuine = await signedPartOf(signed, publicKey);

  await awaitForAll(
    damagedText(signed).filter((text) => text.startsWith('{"')),
    async (text) => {
      expect([genuine, undefined]).toContain(await signedPartOf(parseCardJson(text), publicKey));
    },
  );
});

test('a card with any text can be signed', async () => {
  await awaitForAll(oddText, async (description) => {
    const signed = await signCard(
      { ...CARD, description },
      { privateKey, kid: 'k', jku: 'urn:keys' },
    );
    expect(JSON.parse(await signedPartOf(signed, publicKey)).description ?? '').toBe(
      description.toWellFormed(),
    );
  });
});

test('a damaged card_key is refused cleanly', () => {
  const [jwk, pem] = [
    publicKey.export({ format: 'jwk' }),
    publicKey.export({ type: 'spki', format: 'pem' }),
  ];

  assertRefusesCleanly(fc.oneof(damagedText(jwk), mangled(pem)), readCardKey);
});

test('any media type matches itself and the wildcard', () => {
  assertForAll(mangled('text/plain; charset=utf-8', 'text'), (type) => {
    expect(haveCommonType([type], [normalMediaType(type)])).toBe(true);
    expect(haveCommonType([type], ['*/*'])).toBe(true);
  });
});

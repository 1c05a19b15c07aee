// What `waypost/sdk` tells its user, and its example.
import path from 'node:path';

import { connectAgent, WaypostClient } from '@waypost/sdk';
import { UpProcess } from '@waypost/testkit';
import { beforeAll, expect, test, vi } from 'vitest';

import { answerOf, reasonOf, registerConnected, shout } from '../support/connected-agent.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let second;
beforeAll(async () => {
  second = await secondRouter();
});

const register = (fields) => registerConnected(gateway, second, fields);

test("the SDK's client finds agents, and throws refusals with their code", async () => {
  const { sdk, name } = await register();

  expect(await sdk.findAgents({ q: 'address' })).toEqual([
    { name, title: 'Laptop agent', description: 'Has no address.' },
  ]);
  await expect(sdk.getTask(name, 'nope')).rejects.toMatchObject({ code: 'TASK_NOT_FOUND' });
  await expect(sdk.send('no-such-agent', 'hello')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await expect(
    new WaypostClient({ url: gateway.url, key: 'wrong' }).findAgents(),
  ).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
});

test.each([
  [{ url: undefined }, /^url must be/],
  [{ url: 'localhost:8080' }, /^url must be/],
  [{ key: undefined }, /^key must be/],
  [{ key: ' ' }, /^key must be/],
])('the options %o are refused by name', async (wrong, message) => {
  const options = { url: gateway.url, key: 'uag_any', onMessage: shout, ...wrong };

  expect(() => new WaypostClient(options)).toThrow(message);
  await expect(connectAgent(options)).rejects.toThrow(message);
});

test('an agent with no handler does not go online', async () => {
  const { own } = await register();

  await expect(connectAgent({ url: gateway.url, key: own.key })).rejects.toThrow(
    'onMessage must be a function',
  );
});

test('a handler that returns null completes its task with no answer', async () => {
  const { goOnline, sdk, name } = await register();
  await goOnline(() => null);

  const { task } = await sdk.send(name, 'hello');

  expect([task.status.state, task.artifacts]).toEqual(['TASK_STATE_COMPLETED', undefined]);
});

test("an answer that the gateway refuses is reported to the agent's author", async () => {
  const { goOnline, sdk, name } = await register();
  const onError = vi.fn();
  await goOnline(() => 42, { onError });

  const { task } = await sdk.send(name, 'hello');

  expect(task.status.state).toBe('TASK_STATE_FAILED');
  await expect.poll(() => onError.mock.calls[0]?.[0].message).toMatch(/not a list of objects/);
});

test('an answer that is too large for a frame fails its own task, and no other', async () => {
  const { goOnline, sdk, name } = await register();
  const onError = vi.fn();
  const gate = Promise.withResolvers();
  await goOnline(({ text }) => (text === 'large' ? 'é'.repeat(6_000_000) : gate.promise), {
    onError,
  });
  const other = sdk.send(name, 'small');

  const { task } = await sdk.send(name, 'large');
  gate.resolve('fine');

  expect([task.status.state, reasonOf(task)]).toEqual(['TASK_STATE_FAILED', 'The agent failed']);
  expect(onError.mock.calls.map(([{ code }]) => code)).toEqual(['PAYLOAD_TOO_LARGE']);
  expect(answerOf((await other).task)).toBe('fine');
});

test('the example runs', async () => {
  const { own, sdk, name } = await register();
  const example = path.join(import.meta.dirname, '../../docs/examples/connected-agent.js');
  const { task } = await sdk.send(name, 'sent while it was away');

  await using run = new UpProcess(process.execPath, [example], {
    env: { WAYPOST_URL: gateway.url, WAYPOST_KEY: own.key },
  });

  await expect
    .poll(async () => answerOf(await sdk.getTask(name, task.id)))
    .toBe('SENT WHILE IT WAS AWAY');
  expect([run.stdout, run.stderr]).toEqual(['Online\n', '']);
});

// What a subscriber to a task gets, on any replica and after a break.
import { startSdkAgent } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { messageOf, summaryOf } from '../support/a2a.ts';
import { killRouter } from '../support/extra-router.ts';
import { startScriptedAgent } from '../support/scripted-agent.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';
import { twoCallers } from '../support/two-callers.ts';

let agent, second;
beforeAll(async () => {
  agent = await startSdkAgent();
  second = await secondRouter();
});
afterAll(() => agent?.stop());

const summarize = async (stream) => (await Array.fromAsync(stream)).map(summaryOf);

describe('a subscriber', () => {
  async function startStreaming(client, options) {
    const stream = client.stream('SendStreamingMessage', { message: messageOf('go') }, options);
    await stream.next();
    return stream;
  }

  test('that reconnects, to another replica, gets just what it missed', async () => {
    const scripted = await startScriptedAgent();
    const { alice } = await twoCallers(gateway, scripted);
    const hangUp = new AbortController();
    const stream = await startStreaming(alice, hangUp);
    scripted.write('seen');
    const { eventId } = (await stream.next()).value;

    hangUp.abort();
    scripted.write('missed');
    const resumed = alice
      .at(second.url)
      .stream('SubscribeToTask', { id: 't1' }, { lastEventId: eventId });
    const { value: missed } = await resumed.next();
    scripted.write('live');
    scripted.complete();

    expect(summaryOf(missed)).toBe('missed');
    expect(await summarize(resumed)).toEqual(['live', 'COMPLETED']);
    expect(scripted.methods()).toEqual(['SendStreamingMessage']);
  });

  test('can replay a task that has ended, from any event', async () => {
    const scripted = await startScriptedAgent();
    const { alice } = await twoCallers(gateway, scripted);
    const stream = await startStreaming(alice);
    const chunks = Array.from({ length: 250 }, (_, n) => `chunk ${n}`);
    chunks.forEach(scripted.write);
    scripted.complete();
    const live = await Array.fromAsync(stream);
    const replay = (lastEventId) =>
      summarize(alice.stream('SubscribeToTask', { id: 't1' }, { lastEventId }));

    expect(live.map(({ eventId }) => eventId)).toEqual(live.map((_, index) => index + 2));
    expect(await replay(0)).toEqual(['task WORKING', ...chunks, 'COMPLETED']);
    expect(await replay(251)).toEqual(['COMPLETED']);
    expect(await replay(252)).toEqual([]);
    expect(await replay(253)).toEqual(['Last-Event-ID is past the last event of this task']);
    const { tasks } = await alice.result('ListTasks', { includeArtifacts: true });
    expect(tasks[0].artifacts[0].parts.map(({ text }) => text)).toEqual(chunks);
  });

  /** Its hold on the task lapses at once, and not in ten seconds. */
  async function killReader({ router, agentId }) {
    await killRouter(gateway, router.name);
    await gateway.sql(
      `update message_router.tasks set follow_at = follow_at - interval '10 seconds' where agent_id = $1`,
      [agentId],
    );
  }

  test.each([
    ["the agent's stream breaks", secondRouter, ({ scripted }) => scripted.dropStreams()],
    ['the replica that reads the agent is killed', () => gateway.addRouter(), killReader],
  ])('loses nothing if %s', async (_name, startRouter, breakIt) => {
    const router = await startRouter();
    const scripted = await startScriptedAgent();
    const { alice, agent: registered } = await twoCallers(gateway, scripted);
    const stream = await startStreaming(alice.at(router.url));
    scripted.write('before');
    await stream.next();
    const subscription = alice.stream('SubscribeToTask', { id: 't1' });
    await subscription.next();

    // Written before any replica can have subscribed again.
    const broken = breakIt({ scripted, router, agentId: registered.id });
    scripted.write(', during');
    await broken;
    await expect.poll(scripted.methods).toContain('SubscribeToTask');
    scripted.write(', after');
    scripted.complete();

    expect(await summarize(subscription)).toEqual(['before, during', ', after', 'COMPLETED']);
  });

  test('is told to move when its replica stops', async () => {
    const router = await gateway.addRouter();
    const { alice } = await twoCallers(gateway, agent);
    const { id } = await alice.send('ask');
    const subscription = alice.at(router.url).stream('SubscribeToTask', { id });
    await subscription.next();

    await gateway.stack.supervisor.stop(router.name);

    expect(await summarize(subscription)).toEqual([
      'This replica is stopping; subscribe again with Last-Event-ID',
    ]);
  });

  test('gets the updates of a later turn, though that turn is not streamed', async () => {
    const { alice } = await twoCallers(gateway, agent);
    const { id } = await alice.send('ask');
    const subscription = alice.at(second.url).stream('SubscribeToTask', { id });
    await subscription.next();

    await alice.send('the answer', { taskId: id });

    expect(await summarize(subscription)).toEqual(['the answer', 'COMPLETED']);
  });

  test("gets a stream from the gateway if the agent's card is silent on streaming", async () => {
    const scripted = await startScriptedAgent({ capabilities: {} });
    const { alice } = await twoCallers(gateway, scripted);
    const stream = await startStreaming(alice);

    scripted.write('polled');
    scripted.complete();

    expect(await summarize(stream)).toEqual(['polled', 'COMPLETED']);
    expect(new Set(scripted.methods())).toEqual(new Set(['SendMessage', 'GetTask']));
  });
});

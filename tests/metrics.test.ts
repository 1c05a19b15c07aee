// What `/metrics` says, and what cannot make it grow. Tracing is off here.
import { randomUUID } from 'node:crypto';

import { answerAsLlm, Gateway, startMockAgent, startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { CHAT, chatRequest, pricedModel } from './support/llm.ts';
import { initialize, MCP_HEADERS, rpc } from './support/mcp.ts';
import { publishMirror } from './support/mirror-server.ts';
import { exposeAbsentAgent } from './support/queued-agent.ts';

let gateway, agent, llm;
beforeAll(async () => {
  [gateway, agent, llm] = await Promise.all([
    Gateway.start({ WAYPOST_BREAKER_FAILURES: '2', WAYPOST_BREAKER_SECONDS: '3600' }),
    startMockAgent(),
    startMockUpstream(answerAsLlm),
  ]);
});
afterAll(() => Promise.all([gateway?.stop(), agent?.stop(), llm?.stop()]));

const portOf = (service) => gateway.stack.plan.ports[service].metrics;
const router = (series) => gateway.metric('message-router', series);
/** A call is counted as it ends, which can be after its caller has the reply. */
const callsEnded = (port = portOf('message-router')) =>
  expect.poll(() => gateway.metricAt(port, 'waypost_calls_in_progress')).toBe(0);
const ofAgent = (metric, name, more = '') => `${metric}{kind="agent",target="${name}"${more}}`;

/** The names and labels of the gateway's own series at a port. */
async function seriesAt(port) {
  const lines = await gateway.samplesAt(port, 'waypost_');
  return lines.map((line) => line.slice(0, line.lastIndexOf(' ')));
}

describe('calls', () => {
  test('are counted by result, and the metrics are not public', async () => {
    const { caller } = await gateway.createKey();

    for (const name of ['made-up-1', 'made-up-2']) await caller.say(name);

    const series = 'waypost_call_duration_seconds_count{protocol="a2a",result="NOT_FOUND"}';
    expect(await router(series)).toBe(2);
    expect(await router('waypost_calls_total{protocol="a2a",outcome="refused"}')).toBe(2);
    expect(await router('waypost_call_refusals_total{reason="NOT_FOUND"}')).toBe(2);
    expect(await router('waypost_call_admission_seconds_count')).toBe(0);
    expect((await gateway.anonymous.send('GET', '/metrics')).status).toBe(404);
  });

  test('are counted for their target, and only the admitted are timed', async () => {
    const { agent: limited, caller } = await gateway.expose({ url: agent.url }, 2);

    for (let count = 0; count < 3; count++) await caller.say(limited.name);

    const calls = (outcome) =>
      router(ofAgent('waypost_target_calls_total', limited.name, `,outcome="${outcome}"`));
    await expect.poll(() => calls('ok')).toBe(2);
    expect(await calls('refused')).toBe(1);
    expect(await router(ofAgent('waypost_target_call_duration_seconds_count', limited.name))).toBe(
      2,
    );
    expect(await router('waypost_call_refusals_total{reason="RATE_LIMIT_EXCEEDED"}')).toBe(1);
  });

  test('to an LLM add their tokens and their cost', async () => {
    const model = await pricedModel(gateway, { input: 1000, output: 2000 });
    const { proxy, caller, groupId } = await gateway.exposeProxy({ type: 'llm', target: llm.url });

    await caller.send('POST', CHAT, chatRequest({ model }));
    await caller.send('POST', CHAT, chatRequest({ model, stream: true }));

    const labels = `kind="llm",target="${proxy.name}"`;
    await expect.poll(() => router(`waypost_llm_cost_dollars_total{${labels}}`)).toBe(4);
    expect(await router(`waypost_group_cost_dollars_total{group_id="${groupId}"}`)).toBe(4);
    expect(await router(`waypost_llm_tokens_total{${labels},direction="input"}`)).toBe(2000);
    expect(await router(`waypost_llm_tokens_total{${labels},direction="output"}`)).toBe(1000);
  });
});

describe('the number of series', () => {
  test('does not grow with anything that a caller can choose', async () => {
    await using server = await startMockUpstream((response) => response.end('{}'));
    const { agent: real, caller } = await gateway.expose({ url: agent.url });
    const models = await gateway.exposeProxy({ type: 'llm', target: llm.url });
    const tools = await gateway.exposeProxy({ type: 'mcp', target: server.url });

    async function callWithNewWords() {
      const word = `made-up-${randomUUID()}`;
      const headers = { ...MCP_HEADERS, 'user-agent': word, 'x-forwarded-for': word };
      for (const api of [caller, gateway.anonymous.withKey(word)].map((one) => one.with(headers))) {
        await api.say(word);
        await api.say(real.name, word);
        await api.with({ 'a2a-version': word }).say(real.name);
        await api.send('POST', `/agents/${real.name}`, rpc(word));
        await api.send('GET', `/agents/${real.name}/tasks/${word}`);
        await api.send('POST', `/proxy/${word}/${word}`, {});
        await api.send('POST', '/mcp', rpc('tools/call', { name: word }));
        await api.send('POST', '/a2a/v1', rpc(word));
        await api.send('GET', `/api/v1/agents/${word}?${word}`);
        await api.send('GET', `/api/v1/${word}`);
        await api.send('GET', `/${word}`);
      }
      await gateway.anonymous.send('POST', '/api/v1/auth/login', {
        username: word,
        password: word,
      });
      await models.caller.send('POST', CHAT, chatRequest({ model: word }));
      await models.caller.send('POST', `/v1/${word}`, { model: word });
      await tools.caller.with(headers).send('POST', '', rpc('tools/call', { name: word }));
    }
    const allSeries = async () => {
      await callsEnded();
      const ports = Object.keys(gateway.stack.plan.ports).map(portOf);
      return (await Promise.all(ports.map(seriesAt))).flat();
    };
    // Work in the background makes its first RPC of each kind whenever it likes.
    const isRpc = (series) => series.startsWith('waypost_rpc_');
    // A gauge is left out of a scrape if its server is slow.
    const isCounted = (series) => /^\w+_(total|bucket)\b/.test(series);
    // And on a busy machine, some of that work fails.
    const isFailure = (series) => series.startsWith('waypost_background_failures_total');
    const isSteady = (series) => isCounted(series) && !isRpc(series) && !isFailure(series);

    await callWithNewWords();
    const before = await allSeries();
    for (let round = 0; round < 2; round++) await callWithNewWords();
    const after = await allSeries();

    expect(after.filter(isSteady)).toEqual(before.filter(isSteady));
    expect(after.join('\n')).not.toContain('made-up');
    for (const series of after.filter(isRpc)) {
      expect(series).toMatch(/\{(le="[^"]+",)?rpc="waypost\.[\w.]+\/\w+",result="[A-Z_]+"\}$/);
    }
  });

  test('stops at the limit of targets, whose places no stranger can take', async () => {
    const port = await gateway.stack.ports.claim();
    const { name, url } = await gateway.addRouter({
      WAYPOST_METRICS_MAX_TARGETS: '2',
      WAYPOST_METRICS_PORT: String(port),
    });
    await using _stop = { [Symbol.asyncDispose]: () => gateway.stack.supervisor.stop(name) };
    const exposed = [];
    for (let count = 0; count < 5; count++) exposed.push(await gateway.expose({ url: agent.url }));
    const names = exposed.map((each) => each.agent.name);

    for (const each of names.toReversed()) await gateway.anonymous.at(url).say(each);
    for (const each of exposed) await each.caller.at(url).say(each.agent.name);
    await callsEnded(port);

    const targets = (await seriesAt(port)).flatMap((one) => /target="(.*?)"/.exec(one)?.[1] ?? []);
    expect([...new Set(targets)]).toEqual([names[0], names[1], 'other']);
    const others = 'waypost_target_calls_total{kind="other",target="other",outcome=';
    expect(await gateway.metricAt(port, `${others}"ok"}`)).toBe(3);
    expect(await gateway.metricAt(port, `${others}"refused"}`)).toBe(5);
  });
});

test('a breaker shows while it is open', async () => {
  const { agent: gone, caller } = await exposeAbsentAgent(gateway, { delivery: 'direct' });
  const state = () => router(ofAgent('waypost_target_breaker_state', gone.name));

  await caller.say(gone.name);
  expect(await state()).toBe(0);
  await caller.say(gone.name);
  await caller.say(gone.name);

  expect(await state()).toBe(2);
  expect(await router('waypost_breakers{state="open"}')).toBe(1);
  expect(await router('waypost_calls_held_back_total{reason="breaker"}')).toBe(1);
  const failures = ofAgent('waypost_target_calls_total', gone.name, ',outcome="target_error"');
  expect(await router(failures)).toBe(3);

  await gateway.admin.data('PUT', `/api/v1/agents/${gone.id}`, { url: agent.url });
  await expect.poll(async () => (await caller.say(gone.name)).status).toBe(200);
  expect(await state()).toBe(0);
});

test("a mailbox shows its depth, and keeps the caller's trace headers as they are", async () => {
  const { agent: away, caller, comeBack } = await exposeAbsentAgent(gateway, { mailbox_depth: 2 });
  const trace = { traceparent: `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`, tracestate: 'a=1' };

  for (let count = 0; count < 3; count++) await caller.with(trace).say(away.name);

  await expect.poll(() => router(ofAgent('waypost_target_mailbox_messages', away.name))).toBe(2);
  await expect.poll(() => router(ofAgent('waypost_target_mailbox_capacity', away.name))).toBe(2);
  await expect.poll(() => router('waypost_mailbox_messages')).toBe(2);
  await expect.poll(() => router('waypost_mailbox_oldest_message_age_seconds')).toBeGreaterThan(0);
  expect(await router('waypost_calls_held_back_total{reason="mailbox_full"}')).toBe(1);

  await using back = await comeBack();
  await expect.poll(() => back.calls).toMatchObject([{ headers: trace }, { headers: trace }]);
  await expect.poll(() => router('waypost_mailbox_messages')).toBe(0);
});

test("a stdio server gets the caller's trace context as it is, and nothing without one", async () => {
  const { caller } = await publishMirror(gateway, gateway.url);
  const trace = { traceparent: `00-${'c'.repeat(32)}-${'d'.repeat(16)}-01`, tracestate: 'c=1' };
  const { params } = initialize();
  const paramsSentBy = async (api) => (await api.send('POST', '', initialize())).body.result;

  await expect.poll(() => paramsSentBy(caller)).toEqual(params);
  expect(await paramsSentBy(caller.with(trace))).toEqual({ ...params, _meta: trace });
});

describe('in an outage', () => {
  test('of audit, its lag shows, and what waited is counted afterwards', async () => {
    await gateway.without('audit', async () => {
      await gateway.anonymous.send('POST', '/api/v1/auth/login', { username: 'a', password: 'b' });
      await expect.poll(() => router('waypost_audit_lag_seconds')).toBeGreaterThan(0.5);
    });

    const failed = 'waypost_audited_events_total{type="login.failed"}';
    await expect.poll(() => gateway.metric('audit', failed)).toBeGreaterThan(0);
    await expect.poll(() => router('waypost_audit_lag_seconds')).toBe(0);
  });

  test('of Postgres and NATS, a scrape is answered, without what cannot be known', async () => {
    const links = async () => [
      await router('waypost_postgres_reachable'),
      await router('waypost_nats_connected'),
      await router('waypost_views_current'),
    ];
    await expect.poll(links).toEqual([1, 1, 1]);

    await gateway.without(['postgres', 'nats'], async () => {
      await expect.poll(links).toEqual([0, 0, 0]);
      const series = await seriesAt(portOf('message-router'));
      expect(series).toContain('waypost_calls_in_progress');
      expect(series).not.toContain('waypost_mailbox_messages');
      expect(series).not.toContain('waypost_audit_lag_seconds');
      const failures = 'waypost_background_failures_total{task="tend mailboxes"}';
      await expect.poll(() => router(failures)).toBeGreaterThan(0);
    });
  });
});

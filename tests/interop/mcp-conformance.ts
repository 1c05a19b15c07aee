// The official MCP conformance scenarios, against one server: directly, and through a proxy.
import { startMcpFixtureServer } from '@waypost/testkit';
import { beforeAll, describe, expect, test } from 'vitest';

import { gateway } from '../support/shared-gateway.ts';
import { startKeyShim } from './mcp/key-shim.ts';
import { installRunner, runScenarios } from './mcp/runner.ts';

/** What passes directly. Without these numbers, a broken fixture would leave nothing to compare. */
const BASELINES = [
  { revision: '2025-11-25', scenarios: 33, checks: 84 },
  { revision: '2026-07-28', scenarios: 40, checks: 164 },
];

beforeAll(installRunner);

/** Each run has a server of its own, so that none sees what another left. */
async function runAgainst(revision, route) {
  await using server = await startMcpFixtureServer();
  const { url, key } = await route(`${server.url}/mcp`);
  await using shim = await startKeyShim(url, key);
  return await runScenarios(`${shim.url}/mcp`, revision);
}

const directly = (url) => ({ url, key: 'unused' });

async function throughProxy(target) {
  const { proxy, key } = await gateway.exposeProxy({ type: 'mcp', target }, { rate_limit: 0 });
  return { url: proxy.url, key };
}

function checksWith(statuses, results) {
  return [...results].flatMap(([scenario, checks]) =>
    checks.filter(({ status }) => statuses.includes(status)).map(({ id }) => `${scenario}: ${id}`),
  );
}

function passedScenarios(results) {
  const has = (checks, wanted) => checks.some(({ status }) => status === wanted);
  return [...results]
    .filter(([, checks]) => has(checks, 'SUCCESS') && !has(checks, 'FAILURE'))
    .map(([scenario]) => scenario);
}

/** A scenario can make one check several times, and each time counts. */
function without(items, others) {
  const left = [...others];
  return items.filter((item) => {
    const index = left.indexOf(item);
    if (index !== -1) left.splice(index, 1);
    return index === -1;
  });
}

describe.each(BASELINES)('MCP $revision', ({ revision, ...baseline }) => {
  let direct, proxied;
  beforeAll(async () => {
    direct = await runAgainst(revision, directly);
    proxied = await runAgainst(revision, throughProxy);
  });

  test('the stated numbers pass directly', () => {
    const scenarios = passedScenarios(direct).length;
    expect({ scenarios, checks: checksWith(['SUCCESS'], direct).length }).toEqual(baseline);
  });

  test('no scenario is lost through a proxy', () => {
    expect(without(passedScenarios(direct), passedScenarios(proxied))).toEqual([]);
  });

  test('no check is lost through a proxy, and none gains a warning', () => {
    const [passed, faulted] = [['SUCCESS'], ['FAILURE', 'WARNING']];
    expect(without(checksWith(passed, direct), checksWith(passed, proxied))).toEqual([]);
    expect(without(checksWith(faulted, proxied), checksWith(faulted, direct))).toEqual([]);
  });
});

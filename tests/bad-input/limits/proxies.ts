import { once } from 'node:events';

import { serveOnLoopback } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';

import {
  edge,
  expectEdge,
  filled,
  letters,
  limit,
  times,
  words,
} from '../../support/limit-cases.ts';
import { CHAT, chatRequest } from '../../support/llm.ts';
import { startScriptedServer, toolCalled } from '../../support/mcp-hub.ts';
import { MCP_HEADERS, rpc } from '../../support/mcp.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { despiteStalls } from '../stalls.ts';
import { copyAgent } from './seeding.ts';

let upstream, llm, mcp;
/** What the upstream answers to anything. */
let reply = '{}';
beforeAll(async () => {
  upstream = await serveOnLoopback(async (request, response) => {
    await once(request.resume(), 'end');
    response.setHeader('content-type', 'application/json').end(reply);
  });
  llm = await gateway.exposeProxy({ type: 'llm', target: upstream.url });
  mcp = (await gateway.exposeProxy({ type: 'mcp', target: upstream.url })).caller.with(MCP_HEADERS);
});
afterAll(() => upstream?.stop());

const chat = (members) => llm.caller.send('POST', CHAT, chatRequest(members));

function answerWith(body) {
  reply = body;
  onTestFinished(() => void (reply = '{}'));
}

describe('a proxy', () => {
  limit.reached(
    'A request to a proxy',
    edge((size) =>
      llm.caller.send(
        'POST',
        CHAT,
        filled(size, (user) => chatRequest({ user })),
      ),
    ),
  );

  // The object and the list are values too.
  limit.reached(
    'Values in JSON',
    edge((count) => llm.caller.send('POST', CHAT, { list: Array(count - 2).fill(0) })),
  );

  limit.reached(
    'A JSON reply or an event through a proxy',
    edge(async (size) => {
      const body = Buffer.alloc(size, 'x');
      body.write('{"data":"');
      body.write('"}', size - 2);
      answerWith(body);
      const response = await llm.caller.fetch('POST', CHAT, chatRequest());
      if (!response.ok) return { status: response.status, text: await response.text() };
      let received = 0;
      for await (const chunk of response.body) received += chunk.length;
      expect(received).toBe(size);
      return undefined;
    }),
  );

  limit.reached(
    'Models that a request names',
    edge((count) => chat({ models: words(count - 1) })),
  );
  limit.reached(
    'The name of a model',
    edge((length) => chat({ model: letters(length) })),
  );

  limit.reached('Fields of a form', async (row) => {
    async function post(body) {
      const response = await fetch(`${llm.proxy.url}/v1/files`, {
        method: 'POST',
        headers: llm.caller.headers,
        body,
      });
      return { status: response.status, text: await response.text() };
    }
    function postAs(Form) {
      return (count) => {
        const form = new Form();
        for (const word of words(count)) form.append(word, word);
        return post(form);
      };
    }

    await expectEdge(row, postAs(FormData));
    await expectEdge(row, postAs(URLSearchParams));
  });

  limit.reached(
    'Models that a proxy lists',
    edge((count) => {
      answerWith(JSON.stringify({ data: words(count).map((id) => ({ id })) }));
      return gateway.admin.send('GET', `/api/v1/proxies/${llm.proxy.id}/models`);
    }),
  );

  limit.reached(
    'Messages in an MCP batch',
    edge((count) =>
      mcp.send(
        'POST',
        '',
        times(count, (id) => rpc('ping', {}, id)),
      ),
    ),
  );

  limit.reached('The name of an MCP method or tool', async (row) => {
    await expectEdge(row, (length) => mcp.send('POST', '', rpc(letters(length))));
    await expectEdge(row, (length) =>
      mcp.send('POST', '', rpc('tools/call', { name: letters(length) })),
    );
  });
});

describe('/mcp', () => {
  async function pageOf({ key }, cursor?) {
    const caller = gateway.anonymous.withKey(key).with(MCP_HEADERS);
    const list = () => caller.send('POST', '/mcp', rpc('tools/list', { cursor }));
    // A server has ten seconds to list its tools.
    const isLate = ({ text }) => text.includes('did not answer');
    return (await despiteStalls(list, isLate)).body.result;
  }

  async function exposeServer(list) {
    const server = await startScriptedServer({ 'tools/list': list });
    return gateway.exposeProxy({ type: 'mcp', target: server.url });
  }

  /** Throws what the list says of a server that it leaves out. */
  async function listing(list) {
    const { tools, _meta } = await pageOf(await exposeServer(list));
    if (tools.length === 0) throw new Error(_meta['waypost/unavailable'][0].error);
  }

  function exposeAgent(description = '') {
    return gateway.expose({ agent_card: { name: 'A', description }, delivery: 'connected' });
  }

  async function expectPages(access, bound) {
    const first = await pageOf(access);
    const last = await pageOf(access, first.nextCursor);

    expect([first.tools.length, last.tools.length, last.nextCursor]).toEqual([bound, 1, undefined]);
  }

  limit.seeded('Proxies on a page of tools', async ({ bound }) => {
    const access = await exposeServer(() => ({ tools: [toolCalled('echo')] }));
    onTestFinished(() => gateway.sql("delete from registry.proxies where name like 'copy-%'"));
    await gateway.sql(
      `with copies as (
         insert into registry.proxies (name, type, target, started_at)
         select 'copy-' || number, type, target, started_at
         from registry.proxies, generate_series(1, $3) number where id = $1
         returning id
       )
       insert into auth.proxy_grants (proxy_id, user_group_id) select id, $2 from copies`,
      [access.proxy.id, access.groupId, bound],
    );

    await expectPages(access, bound);
  });

  limit.seeded('Agents on a page of tools', async ({ bound }) => {
    const access = await exposeAgent();
    await copyAgent(access.agent, access.groupId, bound);

    await expectPages(access, bound);
  });

  limit.reached(
    'Tools of a server',
    edge((count) => listing(() => ({ tools: words(count).map(toolCalled) }))),
  );

  limit.reached(
    'Size of the tools of a server',
    edge((size) =>
      listing(() => ({
        tools: filled(size, (description) => [{ ...toolCalled('a'), description }]),
      })),
    ),
  );

  limit.reached(
    'Pages of the tools of a server',
    edge((count) =>
      listing(({ cursor = 1 }) => ({
        tools: [toolCalled(`t${cursor}`)],
        nextCursor: cursor < count ? cursor + 1 : undefined,
      })),
    ),
  );

  limit.reached('The description of an agent as a tool', async ({ bound }) => {
    const { tools } = await pageOf(await exposeAgent(letters(bound)));

    expect(tools[0].description).toHaveLength(bound);
  });
});

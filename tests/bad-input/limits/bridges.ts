// ARAL and ROAR.
import { gzipSync } from 'node:zlib';

import { encode } from '@msgpack/msgpack';
import { startMockAgent, startMockUpstream } from '@waypost/testkit';
import { beforeAll, describe, expect, vi } from 'vitest';

import { routerWith } from '../../support/extra-router.ts';
import { envelopeB } from '../../support/aral.ts';
import { edge, expectEdge, filled, limit, times, words } from '../../support/limit-cases.ts';
import { untilTestEnds } from '../../support/mcp-hub.ts';
import { exposeEcho, grant, Party } from '../../support/parties.ts';
import { askForChallenge, cardOf, delegate } from '../../support/roar-hub.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { openSocket } from '../../support/sockets.ts';
import { openWithFrame } from '../stalls.ts';
import { copyAgent, fillBelow } from './seeding.ts';

/** An agent that speaks `binding`, and a key that may call it. */
async function meet(binding) {
  const [target, access] = [await exposeEcho(gateway, binding), await gateway.createKey()];
  await grant(gateway, access, target);
  return { target, ...access };
}

const requestTo = (recipient, parameters = {}) =>
  envelopeB('visitor', recipient, 'echo', parameters);
const register = (members) =>
  gateway.admin.send('POST', '/aral/register', { id: gateway.uniqueName('urn:aral'), ...members });

describe('ARAL', () => {
  limit.reached('An ARAL message: as sent, expanded, and as JSON', async (row) => {
    const post = (body, headers = {}) =>
      gateway.admin.with(headers).send('POST', '/aral/messages', body);
    const heartbeat = (size) =>
      filled(size, (filler) => envelopeB('visitor', null, 'heartbeat', { filler }));

    await expectEdge(row, (size) => post(heartbeat(size)));
    await expectEdge(row, (size) =>
      post(gzipSync(JSON.stringify(heartbeat(size))), { 'content-encoding': 'gzip' }),
    );
    await expectEdge(row, (size) =>
      post(encode(heartbeat(size)), {
        'content-type': 'application/msgpack',
        accept: 'application/json',
      }),
    );
  });

  limit.reached('Capabilities or requirements of an ARAL agent', async (row) => {
    await expectEdge(row, (count) => register({ capabilities: words(count) }));
    await expectEdge(row, (count) => register({ requirements: words(count) }));
  });

  limit.seeded('Agents that a discovery finds', async ({ bound }) => {
    const { target, groupId, caller } = await meet('ARAL-B');
    await copyAgent(target.agent, groupId, bound);

    expect((await caller.send('GET', '/aral/agents')).body.agents).toHaveLength(bound);
  });

  limit.seeded('Recipients of a broadcast', async (row) => {
    const { target, groupId, caller } = await meet('ARAL-B');
    await copyAgent(target.agent, groupId, row.bound - 2);

    await expectEdge(row, async () => {
      await copyAgent(target.agent, groupId, 1);
      return caller.send('POST', '/aral/messages', requestTo('*'));
    });
    expect(target.server.messages).toHaveLength(row.bound);
  });
});

describe('ARAL and ROAR', () => {
  limit.reached('A reply of an ARAL or ROAR agent', async (row) => {
    const server = untilTestEnds(await startMockUpstream(() => undefined));
    const [target, access] = [
      await new Party().join(gateway, { binding: 'ARAL-B', url: server.url }),
      await gateway.createKey(),
    ];
    await grant(gateway, access, target);
    const reply = JSON.stringify(target.aral('visitor', { text: 'hi' }, { kind: 'response' }));

    await expectEdge(row, (size) => {
      server.answer = (response) => response.end(reply.padEnd(size));
      return access.caller.say(target.agent.name);
    });
  });

  limit.lowered('WebSockets at each address, on a replica', async ({ status }) => {
    const { url } = await routerWith(gateway, { WAYPOST_MAX_SOCKETS: '2' });
    const { key } = await gateway.createKey();
    const full = String(status);
    // The router may not have noticed yet that earlier sockets are gone.
    const soon = (attempt) => vi.waitFor(attempt, 60_000);

    for (const path of ['/aral/ws', '/roar/ws', '/ws']) {
      const strangers = [];
      // Their time may run out in a stall, which makes room for more of them.
      const untilRefused = (headers, refusal) =>
        soon(async () => {
          const opening = openSocket(url, { path, headers }).then((one) => strangers.push(one));
          await expect(opening).rejects.toThrow(refusal);
        });
      const byFrame = () => openWithFrame(url, path, { type: 'auth', token: key });
      async function byHeader() {
        const socket = await openSocket(url, { path, headers: { 'x-api-key': key } });
        // One on which nothing is accepted would be closed in time.
        socket.send({ type: 'auth', token: key });
        await socket.next();
        return socket;
      }

      await untilRefused({}, full);
      await untilRefused({ 'x-api-key': 'wrong' }, path === '/ws' ? '401' : full);
      const known = [await byHeader(), await byHeader()];
      await expect(byHeader()).rejects.toThrow(full);
      for (const socket of [...strangers, ...known]) socket.drop();

      const [first] = [await soon(byFrame), await soon(byFrame)];
      await expect(byFrame()).rejects.toThrow(full);
      await expect(byHeader()).rejects.toThrow(full);
      first.drop();
      await soon(byFrame);
    }
  });

  limit.reached('Messages in progress on a socket', async ({ bound }) => {
    const silent = untilTestEnds(await startMockAgent({ answer: () => undefined }));
    const { agent, key } = await gateway.expose({ url: silent.url });
    const socket = await openWithFrame(gateway.url, '/aral/ws', { type: 'auth', token: key });

    times(bound, () => socket.send(requestTo(agent.name)));
    await expect.poll(() => silent.calls).toHaveLength(bound);
    socket.send(requestTo(agent.name));

    expect((await socket.closed)[1]).toContain(`at most ${bound} messages`);
  });

  limit.seeded(
    'Agents that wait for an admin',
    edge(async (count) => {
      const texts = [
        'source_card',
        'card',
        'card_name',
        'keywords',
        'prose',
        'facets',
        'delivery',
      ].map((column) => [column, "'{}'"]);
      const row = {
        ...Object.fromEntries(texts),
        name: 'n',
        status: "'inactive'",
        visibility: "'private'",
        registrant: "'seeded'",
      };
      const counted = "registrant is not null and status = 'inactive'";
      await fillBelow(count, {
        table: 'registry.agents',
        counted,
        row,
        seeded: "registrant = 'seeded'",
      });
      return register();
    }),
  );
});

describe('ROAR', () => {
  let peer;
  beforeAll(async () => {
    const secret = crypto.randomUUID();
    await gateway.admin.data('POST', '/api/v1/peers', {
      name: gateway.uniqueName('peer'),
      url: 'http://127.0.0.1',
      secret,
    });
    peer = gateway.anonymous.withToken(secret);
  });
  const post = (path, body) => gateway.anonymous.send('POST', `/roar/${path}`, body);
  const sync = (body) => peer.send('POST', '/roar/federation/sync', body);

  async function meetParty() {
    const { target, groupId } = await meet('ROAR');
    return { target, sender: await new Party().join(gateway, { groupId }) };
  }

  limit.reached('A ROAR message', async (row) => {
    const { target, sender } = await meetParty();

    await expectEdge(row, (size) =>
      post('message', JSON.stringify(sender.roar(target.address, {})).padEnd(size)),
    );
  });

  limit.reached('Tokens in a chain of delegations', async (row) => {
    const { target, sender } = await meetParty();

    await expectEdge(row, (count) => {
      const holders = [sender, ...times(count, () => new Party())];
      const delegation_chain = times(count, (index) =>
        delegate(holders[index], holders[index + 1], { can_redelegate: true }),
      );
      const context = { delegation_token: delegation_chain.pop(), delegation_chain };
      return post('message', holders.at(-1).roar(target.address, { action: 'echo' }, { context }));
    });
  });

  limit.reached(
    'A request to the hub',
    edge((size) => {
      const party = new Party();
      const body = { did: party.address, public_key: party.hex, card: cardOf(party) };
      return post('agents/register', JSON.stringify(body).padEnd(size));
    }),
  );

  limit.reached('Capabilities, skills or channels of a ROAR card', async (row) => {
    const party = new Party();
    for (const list of ['capabilities', 'skills', 'channels']) {
      await expectEdge(row, (count) =>
        askForChallenge(gateway, party, cardOf(party, { [list]: words(count) })),
      );
    }
  });

  limit.seeded(
    'Open challenges',
    edge(async (count) => {
      const challenges = "kind = 'challenge'";
      const row = { key: 'n::bytea', kind: "'challenge'", expires_at: "now() + interval '1 day'" };
      // The real ones could expire at any moment.
      await gateway.sql(`delete from message_router.marks where ${challenges}`);
      await fillBelow(count, {
        table: 'message_router.marks',
        counted: challenges,
        row,
        seeded: challenges,
      });
      return askForChallenge(gateway, new Party());
    }),
  );

  limit.reached(
    'Agents of a peer',
    edge((count) => sync({ entries: times(count, () => ({})) })),
  );
  limit.reached(
    'Size of the agents of a peer',
    edge((size) => sync('{"entries":[]}'.padEnd(size))),
  );
});

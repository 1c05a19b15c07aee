// Properties of the router's own parsers. tests/bad-input sends it whole malformed requests.
import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';

import { Metadata } from '@grpc/grpc-js';
import { Envelope } from '@waypost/proto/aral/v1/aral';
import { A2A_VERSIONS } from '@waypost/wire/a2a/dialects';
import { parseParams } from '@waypost/wire/a2a/requests';
import {
  assertForAll,
  assertRefusesCleanly,
  awaitForAll,
  damaged,
  damagedText,
  inChunks,
  mangled,
  oddText,
} from '@waypost/wire/arbitraries';
import { CONSOLE_HEADER } from '@waypost/wire/console';
import { SESSION_TOKEN_TYPE } from '@waypost/wire/credentials';
import { WaypostError } from '@waypost/wire/errors';
import { isJsonObject } from '@waypost/wire/json';
import { formatData } from '@waypost/wire/sse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

import { SessionCookie } from './console/session-cookie.ts';
import { readEvents } from './delivery/read-events.ts';
import { originFrom } from './http/origin.ts';
import { grpcCodec } from './protocols/a2a/grpc/codec.ts';
import { readGrpcError } from './protocols/a2a/grpc/errors.ts';
import { invokeBody, readInvoke } from './protocols/a2a/invoke.ts';
import { readServiceParameters } from './protocols/a2a/service-parameters.ts';
import { textOfDecoded } from './protocols/aral/encodings.ts';
import { modelsOfForm } from './protocols/llm/forms.ts';
import { newSessionId, readSession } from './protocols/mcp-hub/client-session.ts';
import { questionId, readQuestionId } from './protocols/mcp-hub/upstream/questions.ts';
import { McpSessions } from './protocols/mcp/sessions.ts';
import { plainPathOf } from './protocols/proxy/request.ts';

const PRINTABLE = /^[\x20-\x7e]*$/;

describe('a proxy', () => {
  test('takes no path that a server could read as another', () => {
    assertRefusesCleanly(mangled('/v1/a%20b/.c/d', '/a/%2e%2e/b', '/a/%252e'), (path) => {
      const plain = plainPathOf({ path });
      const encoded = plain
        .split('/')
        .map((step) => encodeURIComponent(step.toWellFormed()))
        .join('/');
      expect(new URL(encoded, 'http://127.0.0.1').pathname).toBe(encoded);
      expect(unescape(plain)).toBe(plain);
    });
  });

  test('refuses a mangled form cleanly, or finds its model', async () => {
    const contentType = 'multipart/form-data; boundary=b';
    const form = '--b\r\nContent-Disposition: form-data; name="model"\r\n\r\ngpt\r\n--b--';
    const read = (text) => modelsOfForm({ bytes: Buffer.from(text), contentType });

    expect(await read(form)).toEqual(['gpt']);
    await awaitForAll(mangled(form), async (text) => {
      await read(text).catch((error) => expect(error).toMatchObject({ code: 'BAD_REQUEST' }));
    });
  });
});

describe('MCP', () => {
  const sessions = new McpSessions(randomBytes(32));
  const owner = { proxy: { id: 1, upstreams: [] }, caller: { kind: 'apikey', id: 1 } };

  test("a mangled id or address never opens another of a server's sessions", () => {
    const address = sessions.bindAddress(owner, new URL('http://127.0.0.1/own'));

    assertRefusesCleanly(mangled(sessions.bindId(owner, 'own')), (id) =>
      expect(sessions.upstreamIdOf(owner, id)).toBe('own'),
    );
    assertRefusesCleanly(mangled(address), (given) =>
      expect(sessions.addressOf(owner, given)).toBe('/own'),
    );
  });

  test('a mangled session of /mcp is refused cleanly', () => {
    assertRefusesCleanly(mangled(newSessionId(3)), readSession);
  });

  test("a question's damaged id is refused cleanly, or comes back as it was read", () => {
    const question = {
      proxyId: 1,
      address: { version: 'v', sessionId: 's', endpoint: 'e' },
      id: 1,
    };

    assertRefusesCleanly(damagedText(question), (text) => {
      const read = readQuestionId(Buffer.from(text).toString('base64url'));
      expect(questionId(readQuestionId(questionId(read)))).toBe(questionId(read));
    });
  });
});

describe('A2A', () => {
  test('a damaged request to invoke is refused cleanly', () => {
    const parts = [{ text: 'a' }, { data: {} }, { file: { bytes: 'aGk=', mime_type: 'a/b' } }];
    const body = {
      message: { role: 'user', parts, context_id: 'c' },
      configuration: { history_length: 1 },
      metadata: {},
    };

    assertRefusesCleanly(damaged(body), (given) => readInvoke(parseParams(invokeBody, given), {}));
  });

  test('mangled headers are refused cleanly, or can be passed on', () => {
    const headers = fc.record({
      'last-event-id': mangled('12'),
      'a2a-extensions': mangled('urn:a, urn:b'),
    });

    assertRefusesCleanly(headers, (given) => {
      const { extensions = '', lastEventId = 0 } = readServiceParameters(given);
      expect(extensions).toMatch(PRINTABLE);
      expect(lastEventId).toBeLessThan(2 ** 31);
    });
  });

  test.each(A2A_VERSIONS)(
    'a damaged request of %s for an agent on gRPC is refused cleanly',
    (version) => {
      const codec = grpcCodec(version, 'send_message');
      const parts =
        version === '1.0'
          ? { parts: [{ text: 'a' }, { raw: 'aGk=' }] }
          : { content: [{ text: 'a' }, { file: { fileWithBytes: 'aGk=' } }] };
      const request = {
        message: { messageId: 'm', role: 'ROLE_USER', ...parts, metadata: { a: [1] } },
      };

      assertRefusesCleanly(damaged(request), (given) => codec.encodeRequest(given));
    },
  );

  test("an agent's gRPC error is read whatever its details are", () => {
    assertForAll(fc.tuple(fc.nat(20), oddText, fc.uint8Array()), ([code, details, bytes]) => {
      const metadata = new Metadata();
      metadata.set('grpc-status-details-bin', Buffer.from(bytes));
      expect(readGrpcError({ code, details, metadata })).toBeInstanceOf(WaypostError);
    });
  });

  test("an agent's events are the same however they arrive", async () => {
    const data = oddText.map((text) => JSON.stringify(text));

    await awaitForAll(fc.tuple(fc.array(data), fc.array(fc.nat())), async ([sent, cuts]) => {
      const body = Readable.from(inChunks(Buffer.from(sent.map(formatData).join('')), cuts));
      expect(await Array.fromAsync(readEvents(body, 1000), (event) => event.data)).toEqual(sent);
    });
  });
});

test("ARAL's mangled Protobuf is refused cleanly, or becomes a JSON object", () => {
  const valid = Envelope.encode(
    Envelope.fromPartial({ header: { id: 'a' }, body: { a: [1, 'b'] } }),
  );

  assertRefusesCleanly(mangled(Buffer.from(valid.finish()).toString('latin1')), (text) => {
    const json = textOfDecoded(() => Envelope.decode(Buffer.from(text, 'latin1')), 'Protobuf');
    expect(JSON.parse(json)).toSatisfy(isJsonObject);
  });
});

test('a mangled trace context is dropped, or can be passed on', () => {
  const headers = fc.record({
    traceparent: mangled(`00-${'1'.repeat(32)}-${'2'.repeat(16)}-01`),
    tracestate: mangled('a=b'),
  });

  assertForAll(headers, (given) =>
    expect(Object.values(originFrom('::1', given).trace).join()).toMatch(PRINTABLE),
  );
});

test('a mangled cookie gives no credential, or one that follows our name', () => {
  const cookies = new SessionCookie('http://127.0.0.1');
  const token = `${Buffer.from(JSON.stringify({ typ: SESSION_TOKEN_TYPE })).toString('base64url')}.a.b`;
  const [ours] = cookies.holding({ token }).split(';');
  const read = (cookie) => cookies.credentialIn({ cookie, [CONSOLE_HEADER]: '1' })?.value;

  expect(read(`a=b; ${ours}`)).toBe(token);
  assertForAll(mangled(`a=b; ${ours}; c=d`), (cookie) => {
    if (read(cookie)) expect(cookie).toContain(ours.replace(token, () => read(cookie)));
  });
});

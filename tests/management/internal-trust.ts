// What the services, NATS and Postgres accept from each other, and from nobody else.
import { once } from 'node:events';
import { connect as connectTls } from 'node:tls';

import * as grpc from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { createAuthority, issue } from '@waypost/cli/up/authority';
import { serviceEnvironment } from '@waypost/cli/up/environment';
import { AdmissionServiceDefinition } from '@waypost/proto/auth/v1/admission';
import { GroupServiceDefinition } from '@waypost/proto/auth/v1/groups';
import { Caller } from '@waypost/proto/common/v1/common';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { Peers } from '@waypost/runtime/grpc/client';
import { service as healthService } from 'grpc-health-check';
import { connect as connectNats } from 'nats';
import pg from 'pg';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { gateway } from '../support/shared-gateway.ts';

let plan;
beforeAll(() => {
  plan = gateway.stack.plan;
});

const ROUTER = 'spiffe://waypost.local/message-router';
const addressOf = (service) => `127.0.0.1:${plan.ports[service].listen}`;
const tlsOf = (identity) => plan.certificates.tlsOf(identity);

async function certificateFor(uris, authority = plan.certificates.read('ca')) {
  const names = uris.map((value) => ({ type: 'url', value }));
  return { ca: tlsOf('launcher').ca, ...(await issue(authority, 'message-router', names)) };
}

/** Clients whose handshake must fail. */
const UNTRUSTED = {
  'no certificate': () => ({ ca: tlsOf('launcher').ca }),
  'a certificate from a foreign CA': async () => certificateFor([ROUTER], await createAuthority()),
};

/** Clients with a certificate from the right CA that is no service's. */
const WRONG_IDENTITIES = {
  'an unknown name': () => certificateFor(['spiffe://waypost.local/intruder']),
  'another trust domain': () => certificateFor(['spiffe://elsewhere/message-router']),
  "a name that only begins like a service's": () => certificateFor([`${ROUTER}/x`]),
  "a server's certificate": () => ({ ...tlsOf('launcher'), ...plan.certificates.read('postgres') }),
};

describe('gRPC', () => {
  function clientFor(definition, service, credentials) {
    const Client = grpc.makeClientConstructor(definition, 'Test');
    const client = new Client(addressOf(service), credentials, {
      'grpc.ssl_target_name_override': service,
      'grpc.use_local_subchannel_pool': 1,
    });
    onTestFinished(() => client.close());
    return client;
  }

  function secure({ ca, cert, key }) {
    const [root, privateKey, chain] = [ca, key, cert].map((pem) => pem && Buffer.from(pem));
    return grpc.credentials.createSsl(root, privateKey, chain, {
      checkServerIdentity: () => undefined,
    });
  }

  function checkHealth(service, tls) {
    const client = clientFor(healthService, service, secure(tls));
    return new Promise((resolve) => {
      client.Check({}, (error, response) => resolve(response?.status ?? grpc.status[error.code]));
    });
  }

  function peersAs(identity, address = addressOf) {
    const peers = new Peers(tlsOf(identity), address);
    onTestFinished(() => peers[Symbol.dispose]());
    return peers;
  }

  describe.each(['auth', 'registry', 'token-vault', 'audit'])('at %s', (service) => {
    test("serves a service's certificate", async () => {
      expect(await checkHealth(service, await certificateFor([ROUTER]))).toBe('SERVING');
    });

    test.each(Object.entries(UNTRUSTED))('refuses %s', async (_name, tls) => {
      expect(await checkHealth(service, await tls())).toBe('UNAVAILABLE');
    });

    test.each(Object.entries(WRONG_IDENTITIES))('refuses %s', async (_name, tls) => {
      expect(await checkHealth(service, await tls())).toBe('PERMISSION_DENIED');
    });
  });

  test('refuses a certificate with two identities', async () => {
    const tls = await certificateFor([ROUTER, 'spiffe://waypost.local/auth']);

    expect(await checkHealth('auth', tls)).toBe('PERMISSION_DENIED');
  });

  test('refuses TLS 1.2', async () => {
    const socket = connectTls({
      ...tlsOf('message-router'),
      host: '127.0.0.1',
      port: plan.ports.auth.listen,
      maxVersion: 'TLSv1.2',
    });

    const [error] = await once(socket, 'error');

    expect(error.code).toBe('ERR_SSL_TLSV1_ALERT_PROTOCOL_VERSION');
  });

  test('refuses a real service an RPC that is not for it', async () => {
    const resolve = (identity) =>
      peersAs(identity)
        .client(AdmissionServiceDefinition)
        .resolveApiKey({ digest: Buffer.of(1) });

    await expect(resolve('message-router')).resolves.toEqual({ holder: undefined });
    await expect(resolve('audit')).rejects.toMatchObject({
      code: 'FORBIDDEN',
      message: 'audit may not call /waypost.auth.v1.AdmissionService/ResolveApiKey',
    });
  });

  test("believes only the router about a user's role, and enforces that role", async () => {
    const create = (identity, role) => {
      const caller = role && Caller.create({ kind: 'user', role });
      const groups = peersAs(identity).client(GroupServiceDefinition);
      return groups.createGroup({ name: gateway.uniqueName('group') }, { caller });
    };

    await expect(create('message-router', 'admin')).resolves.toHaveProperty('group.id');
    for (const refused of [
      ['registry', 'admin'],
      ['message-router', 'viewer'],
      ['message-router'],
    ]) {
      await expect(create(...refused)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    }
  });

  test("keeps auth's keys in the vault from every other service", async () => {
    const [{ reference }] = await gateway.sql(
      'select secret_reference as reference from auth.signing_keys',
    );
    const vault = (identity) => peersAs(identity).client(VaultServiceDefinition);

    expect((await vault('auth').readValue({ reference })).value).toContain('PRIVATE KEY');
    for (const identity of ['message-router', 'registry', 'audit', 'launcher']) {
      await expect(vault(identity).readValue({ reference })).rejects.toThrow('may not');
    }
    await expect(vault('registry').storeValue({ reference, value: 'x' })).rejects.toThrow(
      'may not',
    );
  });

  test('does not talk to a server that has another identity', async () => {
    const misdirected = peersAs('message-router', () => addressOf('registry'));

    await expect.poll(() => misdirected.isServing('registry')).toBe(true);
    expect(await misdirected.isServing('auth')).toBe(false);
  });

  test('describes itself by reflection', async () => {
    const proto = import.meta
      .resolve('@grpc/reflection/build/proto/grpc/reflection/v1/reflection.proto');
    const definition = loadSync(new URL(proto).pathname)['grpc.reflection.v1.ServerReflection'];
    const stream = clientFor(definition, 'audit', secure(tlsOf('launcher'))).ServerReflectionInfo();

    stream.write({ listServices: '*' });
    stream.end({ fileContainingSymbol: 'waypost.audit.v1.AuditLogService' });
    const [list, file] = await Array.fromAsync(stream);

    expect(list.listServicesResponse.service).toEqual([
      { name: 'waypost.audit.v1.AuditLogService' },
      { name: 'waypost.audit.v1.AuditProofService' },
      { name: 'waypost.audit.v1.AuditReportService' },
      { name: 'waypost.audit.v1.UsageService' },
      { name: 'waypost.audit.v1.WebhookService' },
    ]);
    expect(file.fileDescriptorResponse.fileDescriptorProto[0].toString()).toContain('ListRecords');
  });
});

describe('NATS', () => {
  async function connectAs({ ca, cert, key }, service = 'message-router') {
    const connection = await connectNats({
      servers: plan.natsUrl,
      tls: { ca, cert, key },
      inboxPrefix: `_INBOX.${service}`,
      reconnect: false,
    });
    onTestFinished(() => connection.close());
    return connection;
  }

  /** The first thing that the server objects to after `act`, if it objects. */
  async function objectionTo(service, act) {
    const connection = await connectAs(tlsOf(service), service);
    const statuses = connection.status();
    act(connection);
    // The server answers in order, so this one marks the end.
    connection.publish('the.end');
    for await (const { permissionContext } of statuses) {
      if (permissionContext) return permissionContext.subject === 'the.end' ? 'none' : 'refused';
    }
  }

  test("serves a service's certificate", async () => {
    const connection = await connectAs(await certificateFor([ROUTER]));

    await expect(connection.flush()).resolves.toBeUndefined();
  });

  test.each(Object.entries(UNTRUSTED))('refuses %s', async (_name, tls) => {
    const handshakeErrors = () =>
      gateway.logs.filter((line) => line.includes('TLS handshake error'));
    const before = handshakeErrors().length;

    await expect(connectAs(await tls())).rejects.toThrow();
    await expect.poll(() => handshakeErrors().length).toBeGreaterThan(before);
  });

  test.each(Object.entries(WRONG_IDENTITIES))('refuses %s', async (_name, tls) => {
    await expect(connectAs(await tls())).rejects.toThrow(/authorization violation/i);
  });

  test.each([
    ['message-router', 'waypost.audit.message-router', 'none'],
    ['message-router', 'waypost.audit.auth', 'refused'],
    ['message-router', 'waypost.changes.auth', 'refused'],
    ['message-router', '$JS.API.STREAM.PURGE.WAYPOST_AUDIT', 'refused'],
    ['message-router', '$JS.API.CONSUMER.MSG.NEXT.WAYPOST_AUDIT.audit', 'refused'],
    ['registry', '$JS.API.STREAM.DELETE.WAYPOST_AUDIT', 'refused'],
    ['registry', 'live.waypost.changes.auth', 'refused'],
    ['audit', '$JS.API.STREAM.DELETE.WAYPOST_AUDIT', 'refused'],
  ])('when %s publishes to %s, its objection is: %s', async (service, subject, expected) => {
    expect(await objectionTo(service, (nats) => nats.publish(subject))).toBe(expected);
  });

  test.each([
    ['message-router', 'live.waypost.changes.>', 'none'],
    ['registry', 'waypost.audit.>', 'refused'],
    ['registry', '_INBOX.audit.>', 'refused'],
    ['audit', '>', 'refused'],
  ])('when %s subscribes to %s, its objection is: %s', async (service, subject, expected) => {
    expect(await objectionTo(service, (nats) => nats.subscribe(subject))).toBe(expected);
  });
});

describe('Postgres', () => {
  async function runAs(service, statement, editUrl = (url) => url) {
    const client = new pg.Client(editUrl(serviceEnvironment(service, plan).WAYPOST_DATABASE_URL));
    await client.connect();
    return client.query(statement).finally(() => client.end());
  }

  test("gives each service its own schema and no other's", async () => {
    await expect(runAs('auth', 'select from auth.users limit 1')).resolves.toHaveProperty(
      'rowCount',
      1,
    );
    for (const service of ['registry', 'message-router', 'token-vault', 'audit']) {
      await expect(runAs(service, 'select from auth.users')).rejects.toThrow('permission denied');
    }
  });

  test.each([
    ['delete from audit.records', 'append-only'],
    [`update audit.records set type = 'x'`, 'append-only'],
    ['truncate audit.records', 'permission denied'],
    ['alter table audit.records disable trigger all', 'must be owner'],
  ])('refuses even audit: %s', async (statement, reason) => {
    await expect(runAs('audit', statement)).rejects.toThrow(reason);
  });

  test('refuses a connection without TLS, and a wrong password', async () => {
    const withoutTls = (url) => url.replace(/\?.*/, '');
    const wrongPassword = (url) => url.replace('@', 'x@');

    await expect(runAs('auth', 'select', withoutTls)).rejects.toThrow('no encryption');
    await expect(runAs('auth', 'select', wrongPassword)).rejects.toThrow('authentication failed');
  });
});

test('each service gets only its own secrets', () => {
  const holders = (setting) =>
    Object.keys(plan.ports).filter((service) => setting in serviceEnvironment(service, plan));

  expect(holders('WAYPOST_MASTER_KEY')).toEqual(['token-vault']);
  expect(holders('WAYPOST_AUDIT_SIGNING_KEY')).toEqual(['audit']);
  expect(holders('WAYPOST_ADMIN_PASSWORD')).toEqual(['auth']);
});

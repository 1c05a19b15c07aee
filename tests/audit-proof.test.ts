// `waypost audit verify` against a real log, which the owner of the database tampers with.
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

import { migrateEnvironment, serviceEnvironment } from '@waypost/cli/up/environment';
import { canonicalText, nextHash } from '@waypost/wire/audit/chain';
import { signStatement } from '@waypost/wire/audit/statement';
import { Gateway } from '@waypost/testkit';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { connectPublisher } from './support/audit-events.ts';
import { Shell } from './support/command.ts';

const OLD_MONTH = 202001;
/** Records 1 to 10 are in the old month. */
const OLD_RECORDS = 10;

let gateway, publisher, keys, middle, saved;
beforeAll(async () => {
  gateway = await Gateway.start({ WAYPOST_AUDIT_CHECKPOINT_SECONDS: '86400' });
  publisher = await connectPublisher(gateway);
  keys = inDataDir('certs/audit-public-keys.pem');

  const oldCall = { id: crypto.randomUUID(), type: 'call.refused', caller: { name: 'long gone' } };
  await publisher.store([oldCall]);
  await addRecords(20);
  middle = (await download('checkpoint')).body.data.checkpoint;
  // More than one piece of an export.
  await addRecords(600);
  saved = save('checkpoint.json', (await download('checkpoint')).text);

  await asOwner(`
    create table records_${OLD_MONTH} partition of records for values in (${OLD_MONTH});
    update records set month = ${OLD_MONTH} where sequence <= ${OLD_RECORDS};
    update call_days set month = ${OLD_MONTH};
    insert into call_blocks values ('', 1, ${OLD_RECORDS}, ${OLD_MONTH}, 0, 1, now(), now())`);
  // As after any upgrade, the service's role then has rights on the partitions themselves.
  const { stack } = gateway;
  const env = migrateEnvironment(stack.plan);
  await stack.supervisor.run(stack.command('migrate', 'waypost.js', ['migrate'], env));
});
afterAll(async () => {
  await publisher?.close();
  await gateway?.stop();
});

const inDataDir = (name) => path.join(gateway.dataDir, name);
const download = (name) => gateway.admin.send('GET', `/api/v1/oauth/audit/${name}`);

function save(name, content) {
  writeFileSync(inDataDir(name), content);
  return inDataDir(name);
}

function addRecords(count) {
  const details = { text: 'zoë \u2028 🌍' };
  const event = () => ({ id: crypto.randomUUID(), type: 'test.filler', details });
  return publisher.store(Array.from({ length: count }, event));
}

/** This role turns the triggers off. */
function asOwner(statements) {
  return gateway.sql(
    `set search_path = audit; set session_replication_role = replica; ${statements}`,
  );
}

/** Undone when the test ends. */
async function tamper(statements) {
  await asOwner(
    'create table old_records as table records; create table old_statements as table statements',
  );
  onTestFinished(() =>
    asOwner(`
      delete from records; insert into records table old_records;
      delete from statements; insert into statements table old_statements;
      drop table old_records, old_statements`),
  );
  await asOwner(statements);
}

async function verify(args, env = {}) {
  const shell = new Shell({ HOME: gateway.dataDir, ...env });
  const { code, stdout, stderr } = await shell.run(['audit', 'verify', ...args]);
  return `${code} ${stdout}${stderr}`;
}

function verifyLive(...args) {
  const token = gateway.admin.headers.authorization.replace('Bearer ', '');
  return verify(['--url', gateway.url, ...args], { WAYPOST_TOKEN: token });
}

const verifyStep = (body) => gateway.admin.send('POST', '/api/v1/oauth/audit/verify', body);

/** As the console has the service do it, but in the smallest steps. */
async function verifyInSteps(checkpoint?) {
  let step = (await verifyStep({ checkpoint, limit: 1 })).body.data;
  let steps = 1;
  for (; step.cursor; steps++)
    step = (await verifyStep({ cursor: step.cursor, limit: 1 })).body.data;
  return { ...step, steps };
}

const savedCheckpoint = () => JSON.parse(readFileSync(saved, 'utf8')).data.checkpoint;

async function restartAudit(env = {}) {
  const { stack } = gateway;
  await stack.supervisor.stop('audit');
  await stack.supervisor.start(stack.service('audit', 'audit', env));
}

describe('an export', () => {
  let chain;
  beforeAll(async () => {
    chain = (await download('chain')).text;
  });
  const offline = (content, ...args) =>
    verify([save('chain.jsonl', content), '--public-key', keys, ...args]);

  test('is verified offline, however Windows has saved it', async () => {
    const utf16 = Buffer.from(`\ufeff${chain.replaceAll('\n', '\r\n')}`, 'utf16le');

    expect(await offline(utf16, '--checkpoint', saved, '--public-key', saved)).toMatch(
      /^0 VERIFIED: records 1 to 6\d\d are as signed at .*\nThe log holds the saved checkpoint/,
    );
  });

  test("takes a checkpoint from a line of the service's log", async () => {
    const line = gateway.logs.find((each) => each.includes(middle.hash));

    expect(await offline(chain, '--checkpoint', save('line.json', line))).toContain(
      `The log holds the saved checkpoint of record ${middle.sequence}.`,
    );
  });

  test('fails if a record in it was edited', async () => {
    const edited = chain.replace('{"sequence":15,', '$&"__proto__":"x",');

    expect(await offline(edited)).toMatch(/^1 FAILED: record 15 was changed/);
  });

  test('fails with another key', async () => {
    const { publicKey } = generateKeyPairSync('ed25519');
    const other = save('other.pem', publicKey.export({ type: 'spki', format: 'pem' }));

    expect(await verify([save('chain.jsonl', chain), '--public-key', other])).toMatch(
      /^1 FAILED: the checkpoint of record \d+ is signed by an unknown key/,
    );
  });

  test('is refused if a record has a second value for a member', async () => {
    const doubled = chain.replace('{"sequence":15,', '$&"type":"test.false",');

    expect(await offline(doubled)).toMatch(/^2 waypost: The export is damaged/);
  });

  test('that broke off is not taken for whole', async () => {
    const broken = chain.replace('{"end":true}\n', '');

    expect(await offline(broken)).toMatch(/^2 waypost: The export is incomplete/);
  });
});

test('what cannot be checked has an exit code of its own, and a reason', async () => {
  const altered = save('altered.json', JSON.stringify({ ...middle, sequence: 1 }));
  const privateKey = inDataDir('secrets/audit-signing-key');
  const cases = [
    [verify(['--nonsense']), "unknown option '--nonsense'"],
    [verify([saved]), 'give --public-key'],
    [verify([saved, '--public-key', keys]), 'This is not a file from'],
    [verify([saved, '--public-key', privateKey]), 'must hold Ed25519 public keys'],
    [verify([inDataDir('missing'), '--public-key', keys]), 'cannot be read (ENOENT'],
    [verify(['--url', gateway.url], { WAYPOST_TOKEN: 'wrong' }), 'answered 401'],
    [verify([saved, '--public-key', keys, '--checkpoint', '']), 'cannot be read (ENOENT'],
    [verify([saved, '--public-key', save('comma.json', '{"a":1,}')]), 'is not valid JSON (line 1'],
    [verifyLive('--checkpoint', altered), 'does not match its signature'],
  ];

  for (const [result, reason] of cases) {
    expect(await result).toMatch(/^2 /);
    expect(await result).toContain(reason);
  }
  // It must not arrive while the next test has the log tampered with.
  await expect
    .poll(() => gateway.admin.data('GET', '/api/v1/audit/records?type=request.refused'))
    .toHaveLength(1);
});

describe('the service itself', () => {
  test('gives no verdict until a step has reached the end', async () => {
    const first = (await verifyStep({ limit: 500 })).body.data;
    expect(first).toMatchObject({ status: 'unfinished', reached: 500, proved_through: 0 });

    expect((await verifyStep({ cursor: first.cursor })).body.data).toMatchObject({
      status: 'verified',
      cursor: null,
      proved_through: first.end,
    });
  });

  test('finds a record that was changed where two steps meet', async () => {
    await tamper(`update records set caller_name = 'x' where sequence = 501`);

    expect(await verifyInSteps()).toMatchObject({
      status: 'failed',
      fault: expect.stringMatching(/^record 501 was changed/),
      proved_through: middle.sequence,
      steps: 2,
    });
  });

  test('refuses an altered checkpoint or cursor, and a step that is too long', async () => {
    for (const [body, reason] of [
      [{ checkpoint: { ...middle, sequence: 1 } }, 'The saved checkpoint was altered'],
      [{ cursor: 'e30' }, 'cursor must be as the step before gave it'],
      [{ limit: 50_001 }, 'limit must be at most 50000'],
    ]) {
      expect(await verifyStep(body)).toMatchObject({
        status: 400,
        text: expect.stringContaining(reason),
      });
    }
  });
});

describe('the live log', () => {
  test.each([
    [`update records set caller_name = 'x' where sequence in (15, 550)`, 'record 15 was changed'],
    ['delete from records where sequence between 500 and 501', 'records 500 to 501 were removed'],
    [
      `update records set sequence = -sequence where sequence in (15, 17);
       update records set sequence = 32 + sequence where sequence < 0`,
      'record 15 was moved',
    ],
    [
      `insert into records (sequence, id, type, occurred_at, service, details, hash, month)
       select sequence, id, type, occurred_at, service, details, hash, ${OLD_MONTH}
       from records where sequence = 500`,
      /record 500 was changed|a record numbered 500 was inserted/,
    ],
    [`delete from records where month = ${OLD_MONTH}`, 'No statement of retention covers that'],
  ])('fails after: %s', async (statements, finding) => {
    await tamper(statements);

    const result = await verifyLive('--public-key', keys);

    expect(result).toMatch(/^1 FAILED: /);
    expect(result).toMatch(finding);
    expect((await verifyInSteps()).fault).toMatch(finding);
  });

  test('is not signed again once it has been rewritten, and says how far it holds', async () => {
    const records = (await download('chain')).text
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line).record ?? []);
    let previous = records[98].hash;
    const hashes = records.slice(99).map(({ hash: _old, ...record }) => {
      previous = nextHash(previous, canonicalText({ ...record, service: 'x' }));
      return `(${record.sequence}, '${previous}')`;
    });
    await tamper(`
      update records set service = 'x', hash = decode(new.hash, 'hex')
      from (values ${hashes.join()}) as new (sequence, hash) where records.sequence = new.sequence`);

    const savedSequence = savedCheckpoint().sequence;
    const result = await verifyLive();
    expect(result).toMatch(
      `1 FAILED: the log was rewritten within records ${middle.sequence + 1} to ${savedSequence}.`,
    );
    expect(result).toMatch(`Still proved: records 1 to ${middle.sequence} `);
    expect(result).toContain((await verifyInSteps()).fault);

    await asOwner(`delete from statements where sequence > ${middle.sequence}`);
    expect(await verifyLive()).toMatch(/^1 FAILED: no checkpoint covers records/);
    expect(await gateway.metric('audit', 'waypost_audit_chain_broken')).toBe(1);
  });

  test('shows a cut end against a saved checkpoint', async () => {
    const later = `sequence > ${middle.sequence}`;
    await tamper(`delete from records where ${later}; delete from statements where ${later}`);

    expect(await verifyLive('--checkpoint', saved)).toMatch(
      new RegExp(`^1 FAILED: records ${middle.sequence + 1} to \\d+ were cut off the end`),
    );
    // The service remembers what it last signed, so it needs no saved one.
    expect((await verifyInSteps()).fault).toMatch(`records ${middle.sequence + 1} to `);
  });
});

test.each([
  [`delete from audit.records_${OLD_MONTH}`, 'append-only'],
  [`update audit.records_${OLD_MONTH} set type = 'x'`, 'append-only'],
  [`drop table audit.records_${OLD_MONTH}`, 'must be owner'],
  ['delete from audit.statements', 'append-only'],
  [`select audit.drop_month(${OLD_MONTH})`, 'no statement of retention'],
  ['select audit.drop_month(month) from audit.chain_head', 'at least 30 days'],
])("the service's role is refused: %s", async (statement, reason) => {
  const client = new pg.Client(
    serviceEnvironment('audit', gateway.stack.plan).WAYPOST_DATABASE_URL,
  );
  await client.connect();
  onTestFinished(() => client.end());

  await expect(client.query(statement)).rejects.toThrow(reason);
});

// The rest change the log for good.

test('an event is stored once, even if it comes again in another month', async () => {
  const old = await gateway.sql(`select id, type from audit.records_${OLD_MONTH}`);

  await publisher.store(old);

  const ids = old.map(({ id }) => id);
  const found = await gateway.sql('select from audit.records where id = any($1)', [ids]);
  expect(found).toHaveLength(OLD_RECORDS);
});

test('retention drops nothing whose age only the database vouches for', async () => {
  await restartAudit({ WAYPOST_AUDIT_RETENTION_DAYS: '30' });

  await expect.poll(() => gateway.logs.join()).toContain('Keeping expired audit records');
  expect(await gateway.sql(`select from audit.records_${OLD_MONTH}`)).toHaveLength(OLD_RECORDS);
});

test('after a change of key, and after retention, the rest still verifies', async () => {
  const keyFile = inDataDir('secrets/audit-signing-key');
  const oldKey = readFileSync(keyFile, 'utf8');
  expect(statSync(keyFile).mode & 0o077).toBe(0);
  const [link] = await gateway.sql(
    `select sequence::int, encode(hash, 'hex') as hash from audit.records where sequence = $1`,
    [OLD_RECORDS],
  );
  const aged = signStatement('checkpoint', link, createPrivateKey(oldKey), new Date('2020-01-31'));
  await gateway.sql(
    'insert into audit.statements select * from json_populate_record(null::audit.statements, $1)',
    [aged],
  );

  const topUsers = async () => (await download('users/top')).body.data;
  expect(await topUsers()).toMatchObject([{ user_identity: 'long gone' }]);

  rmSync(keyFile);
  await restartAudit({ WAYPOST_AUDIT_RETENTION_DAYS: '30' });
  await expect.poll(() => gateway.logs.join()).toContain('Dropped the audit records of a month');
  expect(await topUsers()).toEqual([]);
  expect((await download('logs')).body.data.total).toBe(0);
  await addRecords(1);

  const { checkpoint, public_keys } = (await download('checkpoint')).body.data;
  expect(public_keys).toEqual([
    expect.stringContaining(checkpoint.signed_by),
    expect.stringContaining(aged.signed_by),
  ]);
  expect(await verifyLive('--public-key', keys, '--checkpoint', saved)).toMatch(
    /^0 VERIFIED: records 11 to .*Under retention, records 1 to 10 were dropped/s,
  );
  expect(await verifyInSteps(savedCheckpoint())).toMatchObject({
    status: 'verified',
    dropped_through: OLD_RECORDS,
  });
  expect(gateway.logs.join()).not.toContain(oldKey.split('\n')[1]);
});

import { expect, test } from 'vitest';

import { limit, rowOf } from '../../../../tests/support/limit-cases.ts';
import { routerSettings } from '../settings.ts';
import { Room } from './room.ts';

const MIB = 1024 * 1024;

/** Claims until one is refused. `holders` gives the group and the target of each. */
function fill(room, holders, bytes = 200) {
  const claims = [];
  for (;;) {
    try {
      claims.push(room.claim(...holders(claims.length), bytes));
    } catch (error) {
      return { claims, status: error.status, message: error.message };
    }
  }
}

test('one group gets two thirds for one target, which by default is over 7,000 calls', () => {
  const room = new Room(512 * MIB);
  const { claims, status, message } = fill(room, () => ['noisy', 'slow']);

  expect(claims.length).toBeGreaterThan(7000);
  expect(room.fullness).toBeCloseTo(2 / 3);
  expect(status).toBe(503);
  expect(message).toContain('your group has its share of calls to this target');
  expect(() => room.claim('noisy', 'fast', 200)).not.toThrow();
  expect(fill(room, () => ['quiet', 'slow']).claims.length).toBeGreaterThan(1000);
});

test('a group that calls many targets leaves room for other groups', () => {
  const room = new Room(64 * MIB);

  expect(fill(room, (n) => ['noisy', `target ${n}`]).status).toBe(429);
  expect(room.fullness).toBeCloseTo(4 / 5);
  expect(fill(room, () => ['quiet', 'target 0']).claims.length).toBeGreaterThan(100);
});

test('a target that many groups call leaves room for other targets', () => {
  const room = new Room(64 * MIB);

  expect(fill(room, (n) => [`group ${n}`, 'slow']).message).toContain('this target has its share');
  expect(room.fullness).toBeCloseTo(4 / 5);
  expect(fill(room, () => ['group 0', 'fast']).claims.length).toBeGreaterThan(100);
});

test('it is never overfilled, and what is released can be claimed again', () => {
  const room = new Room(64 * MIB);
  const everyone = (n) => [`group ${n}`, `target ${n}`];
  const { claims, message } = fill(room, everyone);
  expect(message).toContain('this replica has no room');
  expect(room.fullness).toBeLessThan(1);

  for (const claim of claims) room.release(claim);

  expect(room.fullness).toBe(0);
  expect(fill(room, everyone).claims).toHaveLength(claims.length);
});

limit.inProcess('Memory of calls in progress, on a replica', ({ bound }) => {
  const room = new Room(routerSettings.WAYPOST_CALL_MEMORY_MIB.parse(undefined) * MIB);
  const { claims, status } = fill(room, (n) => [`group ${n}`, `target ${n}`]);
  const [{ bytes }] = claims;

  expect(claims.length * bytes).toBeLessThanOrEqual(bound);
  expect((claims.length + 2) * bytes).toBeGreaterThan(bound);
  expect(status).toBe(503);
});

test('the default number of sockets is the one that the docs give', () => {
  const { bound } = rowOf('WebSockets at each address, on a replica');

  expect(routerSettings.WAYPOST_MAX_SOCKETS.parse(undefined)).toBe(bound);
});

test('large requests take more, and an idle router takes one of any size', () => {
  const counts = [32, 256].map((mib) => fill(new Room(512 * MIB), () => ['a', 'b'], mib * MIB));

  expect(counts.map(({ claims }) => claims.length)).toEqual([3, 1]);
});

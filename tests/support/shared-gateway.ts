// A gateway costs more to start and to warm up than most tests cost to run, so the parts of a topic
// share one. Each part must make what it needs, and expect to find what the others have made.
import { Gateway } from '@waypost/testkit';
import { afterAll, beforeAll, describe } from 'vitest';

export let gateway;
let second;

/** Runs the parts in order. Each is a function that imports a file of tests. */
export function onOneGateway(parts, env = {}) {
  beforeAll(async () => {
    gateway = await Gateway.start(env);
  });
  afterAll(() => gateway?.stop());

  for (const [name, importTests] of Object.entries(parts)) {
    describe(name, async () => {
      afterAll(stopExtraRouters);
      await importTests();
    });
  }
}

/** A replica with the gateway's own settings. Unlike any other, it stays for the later parts. */
export async function secondRouter() {
  second ??= await gateway.addRouter();
  return second;
}

async function stopExtraRouters() {
  const { supervisor } = gateway.stack;
  const extras = supervisor.names.filter(
    (name) => name.startsWith('message-router-') && name !== second?.name,
  );
  await Promise.all(extras.map((name) => supervisor.stop(name)));
}

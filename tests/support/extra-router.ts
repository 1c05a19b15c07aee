import { onTestFinished } from 'vitest';

/** A replica with settings of its own, for the length of one test. */
export async function routerWith(gateway, env) {
  const router = await gateway.addRouter(env);
  onTestFinished(() => gateway.stack.supervisor.stop(router.name));
  return router;
}

/** Kills a router for good. After a bare signal, it would be started again. */
export function killRouter(gateway, name) {
  gateway.signal(name, 'SIGKILL');
  return gateway.stack.supervisor.stop(name);
}

// The gateway has windows of time that no setting lengthens, and a stall can outlast them.
import { openSocket } from '../support/sockets.ts';

/** The shortest of the windows: one service's wait for another. */
const WINDOW_MS = 5000;

/** Tries again if `attempt` failed and was slow enough to have missed a window. A quick failure stands. */
export async function despiteStalls<T>(
  attempt: () => Promise<T>,
  hasFailed: (result: T) => boolean = () => false,
): Promise<T> {
  for (let triesLeft = 4; triesLeft > 0; triesLeft--) {
    const start = performance.now();
    const wasQuick = () => performance.now() - start < WINDOW_MS;
    try {
      const result = await attempt();
      if (!hasFailed(result) || wasQuick()) return result;
    } catch (error) {
      if (wasQuick()) throw error;
    }
  }
  return attempt();
}

/** A socket whose first frame has been answered, so that it is no longer a stranger's. */
export function openWithFrame(url: string, path: string, frame: unknown) {
  return despiteStalls(async () => {
    const socket = await openSocket(url, { path });
    socket.send(frame);
    return { ...socket, answer: await socket.next() };
  });
}

import { promisify } from 'node:util';

import { AgentCard } from '@a2a-js/sdk';
import { LegacyA2AService, legacyGrpcService } from '@a2a-js/sdk/compat/v0_3/server/grpc';
import { DefaultRequestHandler, InMemoryTaskStore } from '@a2a-js/sdk/server';
import {
  agentCardHandler,
  jsonRpcHandler,
  restHandler,
  UserBuilder,
} from '@a2a-js/sdk/server/express';
import { A2AService, grpcService } from '@a2a-js/sdk/server/grpc';
import { Server, ServerCredentials } from '@grpc/grpc-js';
import type { Dialect } from '@waypost/wire/a2a/dialects';
import express from 'express';

import { Mirror, MIRROR_EXTENSION } from './mirror.ts';
import { type LoopbackServer, mockPorts, serveOnLoopback } from './server.ts';

export interface SdkAgent extends LoopbackServer {
  mirror: Mirror;
}

export interface SdkAgentOptions extends Partial<Dialect> {
  /** Replaces members of the card. */
  card?: object;
  port?: number;
}

const userBuilder = UserBuilder.noAuthentication;

/** A `Mirror` on the official SDK, which speaks one version over one binding. */
export async function startSdkAgent(options: SdkAgentOptions = {}): Promise<SdkAgent> {
  const { version = '1.0', binding = 'JSONRPC', port } = options;
  const app = express();
  const http = await serveOnLoopback(app, { port });
  const grpc = new Server();
  const bind = promisify(grpc.bindAsync.bind(grpc));
  const bindGrpc = async () =>
    bind(`127.0.0.1:${await mockPorts.claim()}`, ServerCredentials.createInsecure());
  const url = binding === 'GRPC' ? `127.0.0.1:${await bindGrpc()}` : `${http.url}/a2a`;

  const mirror = new Mirror();
  const requestHandler = handlerFor(mirror, {
    supportedInterfaces: [{ url, protocolBinding: binding, protocolVersion: version }],
    ...options.card,
  });
  const legacyCompat = { enabled: version === '0.3' };
  const serving = { requestHandler, userBuilder, legacyCompat };

  app.use(
    '/.well-known/agent-card.json',
    agentCardHandler({ agentCardProvider: requestHandler, legacyCompat }),
  );
  if (binding !== 'GRPC')
    app.use('/a2a', (binding === 'JSONRPC' ? jsonRpcHandler : restHandler)(serving));
  else if (version === '1.0') grpc.addService(A2AService, grpcService(serving));
  else grpc.addService(LegacyA2AService, legacyGrpcService(serving));

  async function stop(): Promise<void> {
    grpc.forceShutdown();
    await http.stop();
  }
  return { url: http.url, mirror, stop, [Symbol.asyncDispose]: stop };
}

function handlerFor(mirror: Mirror, members: object): DefaultRequestHandler {
  const skill = { id: 'mirror', name: 'Mirror', description: 'Reflects.', tags: ['test'] };
  const card = {
    name: 'Mirror',
    description: 'Returns the parts that it is sent.',
    version: '2.1.0',
    capabilities: {
      streaming: true,
      extendedAgentCard: true,
      extensions: [{ uri: MIRROR_EXTENSION }],
    },
    defaultInputModes: ['text/plain'],
    defaultOutputModes: ['text/plain'],
    skills: [skill],
    ...members,
  };
  const extended = AgentCard.fromJSON({
    ...card,
    skills: [skill, { ...skill, id: 'for-members' }],
  });
  return new DefaultRequestHandler(
    AgentCard.fromJSON(card),
    new InMemoryTaskStore(),
    mirror,
    undefined,
    undefined,
    undefined,
    () => Promise.resolve(extended),
  );
}

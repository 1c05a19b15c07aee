import { ProposalServiceDefinition } from '@waypost/proto/profile/v1/proposals';
import { VisitServiceDefinition } from '@waypost/proto/profile/v1/visits';
import type { Peers } from '@waypost/runtime/grpc/client';
import { notFound } from '@waypost/wire/errors';

import type { App } from '../../http/app.ts';
import { HttpResponder } from '../../http/responder.ts';
import { type Route, takeOver } from '../../http/take-over.ts';
import type { Pipeline } from '../../pipeline/pipeline.ts';
import { A2pAdapter, type A2pDependencies, type Params } from './adapter.ts';
import { Envelope } from './envelope.ts';
import { OPERATIONS } from './operations.ts';

type Parts = Pick<A2pDependencies, 'views' | 'marks' | 'settings'> & { peers: Peers };

export function addA2pRoutes(app: App, pipeline: Pipeline, { peers, ...parts }: Parts): void {
  const deps = {
    ...parts,
    visits: peers.client(VisitServiceDefinition),
    proposals: peers.client(ProposalServiceDefinition),
  };

  function add(route: Route, serve: (responder: HttpResponder, params: Params) => unknown): void {
    takeOver<Params>(app, route, ({ params }, reply) =>
      serve(new HttpResponder(reply, deps.settings), params),
    );
  }

  for (const operation of OPERATIONS) {
    const bases = ['/a2p/v1/profile/:did', ...(operation.isForOwner ? [] : ['/a2p/v1/profile'])];
    for (const base of bases) {
      add({ method: operation.method, url: base + operation.path }, (responder, params) =>
        pipeline.run(new A2pAdapter(responder, operation, params, deps)),
      );
    }
  }
  add({ method: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'], url: '/a2p/*' }, (responder) =>
    new Envelope(responder).fail(notFound('Route')),
  );
}

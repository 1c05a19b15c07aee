// The gRPC face of the other services: every RPC that the who-may-call table opens to callers.
// A call is made anew, as its caller, so none of the caller's metadata reaches a service.
import type { DescMessage, DescMethod } from '@bufbuild/protobuf';
import type { Caller } from '@waypost/proto/common/v1/common';
import { serviceDefinitions } from '@waypost/proto/services';
import { publicAccessTo } from '@waypost/runtime/grpc/access';
import type { CallOptions, Peers } from '@waypost/runtime/grpc/client';
import { methodDefinition, present, type RpcService } from '@waypost/runtime/grpc/definition';
import { allProtos } from '@waypost/runtime/grpc/descriptors';
import type { Logger } from '@waypost/runtime/logger';
import { withSpan } from '@waypost/runtime/tracing';
import { readCredential } from '@waypost/wire/credentials';
import { toWaypostError } from '@waypost/wire/errors';

import { toPublicStatus } from '../../grpc/errors.ts';
import { headersOf } from '../../grpc/origin.ts';
import type { GrpcCall, PublicMethod, PublicService } from '../../grpc/public-service.ts';
import { MAX_API_BODY_BYTES } from '../../http/read-body.ts';
import { OauthLimits } from '../../oauth/limits.ts';
import { anonymous, authenticateUnscoped } from '../../pipeline/authenticate.ts';
import type { Origin } from '../../pipeline/contract.ts';
import type { AuditRecorder } from '../../reporting/audit-recorder.ts';
import { logFailure } from '../../reporting/log-failure.ts';
import { recordIfRefusal } from '../../reporting/refusals.ts';
import type { Views } from '../../views/views.ts';
import type { ManagementClients } from '../clients.ts';
import { requestDuration } from '../request-duration.ts';
import { countCall } from './rate-limits.ts';
import { readRequest } from './read-request.ts';

interface Dependencies {
  peers: Peers;
  clients: ManagementClients;
  views: Views;
  recorder: AuditRecorder;
  log: Logger;
}

interface Rpc {
  service: string;
  path: string;
  needsCredential: boolean;
  read(bytes: Buffer): object;
  call(request: object, options: CallOptions): Promise<unknown>;
  write(response: unknown): Buffer;
}

export function managementService(deps: Dependencies): PublicService {
  const limits = new OauthLimits(deps.peers);

  async function answer(rpc: Rpc, call: GrpcCall, subject: { caller: Caller }): Promise<Buffer> {
    if (rpc.needsCredential) {
      await authenticateUnscoped(subject, readCredential(headersOf(call)), deps.views);
    }
    const { caller } = subject;
    const request = rpc.read(call.request);
    await countCall(limits, { ...rpc, caller, request });
    return rpc.write(await rpc.call(request, { caller }));
  }

  async function serve(rpc: Rpc, call: GrpcCall, origin: Origin): Promise<void> {
    const route = rpc.path.slice(1);
    const stopTimer = requestDuration.startTimer({ route });
    const subject = { caller: anonymous(origin) };
    const span = { kind: 'server', parent: origin.trace } as const;
    try {
      call.write(await withSpan(route, span, () => answer(rpc, call, subject)));
      call.end();
      stopTimer({ status: 200 });
    } catch (thrown) {
      const error = toWaypostError(thrown);
      // A sign-in that fails is audited by `auth`.
      if (rpc.needsCredential) recordIfRefusal(deps.recorder, error, { route, ...subject });
      logFailure(deps.log, error, { route });
      call.emit('error', toPublicStatus(error));
      stopTimer({ status: error.status });
    }
  }

  const rpcs = serviceDefinitions.flatMap((service) => publicRpcsOf(service, deps.clients));
  const methods = rpcs.map((rpc): PublicMethod => {
    return { path: rpc.path, serve: (call, origin) => void serve(rpc, call, origin) };
  });
  return { methods, maxRequestBytes: MAX_API_BODY_BYTES };
}

function publicRpcsOf(service: RpcService, clients: ManagementClients): Rpc[] {
  return Object.entries(service.methods).flatMap(([key, method]) => {
    const { path, requestDeserialize, responseSerialize } = methodDefinition(service, method);
    const access = publicAccessTo(path);
    if (!access) return [];

    return {
      service: service.fullName,
      path,
      needsCredential: access === 'credential',
      read(bytes) {
        const requestType = requestTypeOf(service.fullName, method.name);
        return requestDeserialize(Buffer.from(readRequest(requestType, bytes))) as object;
      },
      call: clients.client(service)[key] as Rpc['call'],
      write: responseSerialize,
    };
  });
}

function requestTypeOf(service: string, method: string): DescMessage {
  const isWanted = ({ name }: DescMethod) => name === method;
  return present(allProtos().getService(service)?.methods.find(isWanted)).input;
}

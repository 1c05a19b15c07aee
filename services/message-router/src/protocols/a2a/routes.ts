import { z } from 'zod';

import { SessionCookie } from '../../console/session-cookie.ts';
import type { App } from '../../http/app.ts';
import { HttpChannel } from '../../http/channel.ts';
import { type Route, takeOver } from '../../http/take-over.ts';
import type { RouterSettings } from '../../settings.ts';
import { ChannelAdapter, type Translator } from '../channel.ts';
import { type HubEndpointDependencies, serveHubRequest } from './hub-endpoint.ts';
import { parseBody } from './json-body.ts';
import { JsonRpcTranslator } from './jsonrpc.ts';
import { MANAGEMENT_ROUTES } from './management-routes.ts';
import { ManagementTranslator } from './management.ts';
import { RestTranslator } from './rest.ts';

interface Dependencies extends HubEndpointDependencies {
  settings: RouterSettings;
}

type Params = Record<'id' | 'name', string>;

const jsonRpc = {
  tags: ['A2A'],
  body: z.object({
    jsonrpc: z.literal('2.0'),
    id: z.union([z.string(), z.number()]),
    method: z.string(),
    params: z.looseObject({}).optional(),
  }),
  response: {
    default: z.looseObject({}).describe('A JSON-RPC response, or server-sent events of them'),
  },
};

const AGENT_RPC: Route = {
  method: 'POST',
  url: '/agents/:name',
  schema: {
    ...jsonRpc,
    operationId: 'callAgent',
    summary: "Call an agent with A2A over JSON-RPC. The standard's REST paths are under this one",
    params: z.object({ name: z.string() }),
  },
};
const AGENT_REST: Route = { method: ['GET', 'POST', 'DELETE'], url: '/agents/:name/*' };
const HUB_RPC: Route = {
  method: 'POST',
  url: '/a2a/v1',
  schema: {
    ...jsonRpc,
    operationId: 'callHub',
    summary: '`agents/list`, `agents/get`, `agents/invoke`, and any A2A method with a `tenant`',
  },
};

export function addA2aRoutes(app: App, deps: Dependencies): void {
  function add(route: Route, serve: (channel: HttpChannel, params: Params) => Promise<void>): void {
    takeOver<Params>(app, route, ({ params }, reply) =>
      serve(new HttpChannel(reply, deps.settings), params),
    );
  }

  function addCall(
    route: Route,
    translate: (channel: HttpChannel, params: Params) => Translator,
  ): void {
    add(route, (channel, params) =>
      deps.agentCalls.run(new ChannelAdapter(channel, translate(channel, params))),
    );
  }

  addCall(AGENT_RPC, (channel, { name }) => {
    const readBody = () => channel.readBody().then(parseBody);
    return new JsonRpcTranslator({
      channel,
      readBody,
      query: channel.request.query,
      agentName: name,
    });
  });
  addCall(AGENT_REST, (channel, { name }) => new RestTranslator(channel, name));
  add(HUB_RPC, (channel) =>
    serveHubRequest(deps, channel, () => channel.readBody().then(parseBody)),
  );

  const cookie = new SessionCookie(deps.settings.WAYPOST_PUBLIC_URL);
  for (const { method, url, schema, read } of MANAGEMENT_ROUTES) {
    add({ method, url, schema }, (channel, { id }) => {
      const translator = new ManagementTranslator(channel, id, () => read(channel));
      const credential = cookie.credentialIn(channel.headers);
      return deps.agentCalls.run(new ChannelAdapter(channel, translator, credential));
    });
  }
}

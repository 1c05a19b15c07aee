// The tools of the MCP servers behind proxies, under the names that `/mcp` gives them.
import type { Logger } from '@waypost/runtime/logger';
import { notFound } from '@waypost/wire/errors';
import { metaOf, type RpcAnswer, TOOL_CALL } from '@waypost/wire/mcp/messages';
import { META_PREFIX } from '@waypost/wire/mcp/revisions';
import { mirroredArgumentsOf, mirrorHeaders } from '@waypost/wire/mcp/routing-headers';
import { isUnder, nameOfServerTool, ownNameIn } from '@waypost/wire/mcp/tool-names';
import { readTool, type Tool, toolFor, toolResultFor } from '@waypost/wire/mcp/tools';

import type { Proxy, Views } from '../../views/views.ts';
import { deadline } from './deadline.ts';
import type { InnerProxies } from './upstream/inner-proxies.ts';
import type { KnownTool, Link, LinkRequest } from './upstream/link.ts';
import type { Links } from './upstream/links.ts';
import { listEveryPage } from './upstream/list-tools.ts';
import { readQuestionId } from './upstream/questions.ts';
import { postInSession } from './upstream/session-address.ts';
import { unknownTool, type Visit, type Visitor } from './visit.ts';

/** For all the pages of one server, so that it cannot hold up the others' tools. */
const LIST_SECONDS = 10;

interface Dependencies {
  views: Views;
  proxies: InnerProxies;
  links: Links;
  log: Logger;
}

export class ServerTools {
  readonly #deps: Dependencies;

  constructor(deps: Dependencies) {
    this.#deps = deps;
  }

  /** Asked afresh each time. The proxy has taken out what the caller's grant denies. */
  list(visit: Visit, proxy: Proxy): Promise<Tool[]> {
    return this.#listInTime(visit, proxy, (link, hurried) => this.#learn(link, hurried, proxy));
  }

  async listUnderOwnNames(visit: Visit, proxy: Proxy): Promise<Tool[]> {
    const given = await this.#listInTime(visit, proxy, listEveryPage);
    return given.flatMap((each) => readTool(each) ?? []);
  }

  async call(
    visit: Visit,
    proxyId: string,
    name: string,
    spend?: LinkRequest['spend'],
  ): Promise<RpcAnswer> {
    const proxy = await this.#deps.views.proxy(proxyId);
    if (proxy?.type !== 'mcp' || !isUnder(proxy, name)) throw unknownTool();

    const answer = await this.#deps.links.use(visit, proxy, async (link) => {
      const { arguments: args, inputResponses, requestState } = visit.params;
      const { ownName, headers } = await this.#address(link, visit, proxy, name);
      const params = { name: ownName, arguments: args, inputResponses, requestState };
      const _meta = metaForServer(visit);
      return link.request(visit, {
        method: TOOL_CALL,
        params: { ...params, _meta },
        headers,
        spend,
      });
    });
    return 'result' in answer ? { result: toolResultFor(visit.era, answer.result) } : answer;
  }

  /** Any other request, as it is. */
  request(visit: Visit, proxy: Proxy, request: LinkRequest): Promise<RpcAnswer> {
    return this.#deps.links.use(visit, proxy, (link) => link.request(visit, request));
  }

  /** Takes a client's answer to the server that asked, from whichever replica it reaches. */
  async passAnswer(visitor: Visitor, questionId: unknown, answer: RpcAnswer): Promise<void> {
    const { proxyId, address, id } = readQuestionId(questionId);
    const proxy = await this.#deps.views.proxy(proxyId);
    if (proxy?.type !== 'mcp') throw notFound('Proxy');
    await postInSession(this.#deps.proxies, { visitor, proxy, address }, { id, ...answer });
  }

  async #listInTime<T>(visit: Visit, proxy: Proxy, list: (link: Link, visit: Visit) => Promise<T>) {
    using limit = deadline(LIST_SECONDS);
    const hurried = { ...visit, signal: AbortSignal.any([visit.signal, limit.signal]) };
    return await this.#deps.links.use(hurried, proxy, (link) => list(link, hurried));
  }

  /** Most names hold the tool's own, and then a call needs no list. */
  async #address(link: Link, visit: Visit, proxy: Proxy, name: string) {
    const ownName = ownNameIn(proxy, name);
    const lacksMirrors = link.era === 'stateless' && visit.era === 'sessions';
    if (ownName && !lacksMirrors) return { ownName, headers: visit.mirrors };

    if (!link.tools.has(name)) await this.#learn(link, visit, proxy);
    const known = link.tools.get(name) ?? (ownName ? { ownName, mirrored: [] } : undefined);
    if (!known) throw unknownTool();
    const mirrors = mirrorHeaders(known.mirrored, visit.params.arguments);
    return { ownName: known.ownName, headers: lacksMirrors ? mirrors : visit.mirrors };
  }

  async #learn(link: Link, visit: Visit, proxy: Proxy): Promise<Tool[]> {
    const given = await listEveryPage(link, visit);
    const known = new Map<string, KnownTool>();
    const tools: Tool[] = [];

    for (const tool of given.flatMap((each) => readTool(each) ?? [])) {
      const name = nameOfServerTool(proxy, tool.name);
      if (known.has(name)) continue;
      known.set(name, { ownName: tool.name, mirrored: mirroredArgumentsOf(tool.inputSchema) });
      tools.push(toolFor(visit.era, tool, name));
    }
    link.tools = known;

    const count = given.length - tools.length;
    if (count > 0) {
      const context = { proxy_id: proxy.id, count };
      this.#deps.log.warn(context, 'Malformed or repeated tools are left out of /mcp');
    }
    return tools;
  }
}

/** The protocol's own members are about this hop, and the link writes those for the next. */
function metaForServer({ params }: Visit) {
  const entries = Object.entries(metaOf(params));
  return Object.fromEntries(entries.filter(([name]) => !name.startsWith(META_PREFIX)));
}

import { json } from 'node:stream/consumers';

import { serveOnLoopback } from '@waypost/testkit';

const valuesOf = (attributes) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

/** Takes spans over OTLP/HTTP, and keeps them with the service and the process that sent them. */
export async function startCollector() {
  const spans = [];
  const server = await serveOnLoopback(async (request, response) => {
    // An exporter that gives up breaks off its request.
    const { resourceSpans = [] } = await json(request).catch(() => ({}));
    for (const { resource, scopeSpans } of resourceSpans) {
      const { 'service.name': service, 'process.pid': pid } = valuesOf(resource.attributes);
      for (const span of scopeSpans.flatMap((scope) => scope.spans)) {
        spans.push({ ...span, service, pid, attributes: valuesOf(span.attributes) });
      }
    }
    response.end('{}');
  });
  return { ...server, spans };
}

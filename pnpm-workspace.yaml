packages:
  - libs/*
  - services/*
  - infra/grafana
  - scripts
  - tests

# The root package.json repeats the packages that are not bundled, because npm must be able to read it.
# The build fails if the two differ.
catalog:
  '@a2a-js/sdk': 1.3.0
  '@anthropic-ai/sdk': 1.22.0
  '@apidevtools/swagger-parser': 13.1.0
  '@bufbuild/protobuf': 2.17.0
  '@fastify/proxy-addr': 5.1.3
  '@fastify/swagger': 9.9.5
  '@fontsource-variable/inter': 5.3.2
  '@grafana/grafana-foundation-sdk': 0.0.21
  '@grpc/grpc-js': 1.14.7
  '@grpc/proto-loader': 0.8.1
  '@grpc/reflection': 1.0.4
  '@mantine/charts': 9.9.1
  '@mantine/core': 9.9.1
  '@mantine/form': 9.9.1
  '@mantine/hooks': 9.9.1
  '@mantine/notifications': 9.9.1
  '@modelcontextprotocol/client': 2.6.0
  '@modelcontextprotocol/node': 2.1.2
  '@modelcontextprotocol/sdk': 1.32.3
  '@modelcontextprotocol/server': 2.6.0
  '@msgpack/msgpack': 3.1.3
  '@opentelemetry/api': 1.10.0
  '@opentelemetry/core': 3.1.2
  '@opentelemetry/exporter-trace-otlp-http': 0.302.0
  '@opentelemetry/sdk-node': 0.302.0
  '@peculiar/x509': 3.1.0
  '@pydantic/genai-prices': 0.1.13
  '@scure/base': 2.4.0
  '@tanstack/react-query': 5.108.8
  '@types/express': 5.0.6
  '@types/negotiator': 0.6.5
  '@types/oidc-provider': 9.13.1
  '@types/pg': 8.23.1
  '@types/pg-copy-streams': 1.2.5
  '@types/react': 19.3.4
  '@types/react-dom': 19.3.0
  '@types/ws': 8.18.2
  ajv: 8.20.0
  axe-core: 4.14.1
  canonicalize: 5.1.0
  commander: 15.1.0
  csv-stringify: 6.9.0
  esbuild: 0.28.2
  eventsource-parser: 4.1.3
  express: 5.3.0
  fast-check: 4.11.0
  fastify: 5.12.10
  fastify-type-provider-zod: 7.0.0
  grpc-health-check: 2.1.0
  ipaddr.js: 2.5.0
  jose: 6.3.1
  jsonc-parser: 3.3.1
  kysely: 0.29.9
  light-my-request: 6.8.4
  lru-cache: 11.6.0
  lucide-react: 1.94.0
  nats: 2.29.3
  negotiator: 1.1.0
  oidc-provider: 9.16.1
  openai: 7.74.1
  openapi-fetch: 0.17.0
  openapi-typescript: 7.13.0
  openid-client: 6.9.1
  p-limit: 7.3.3
  pg: 8.23.1
  pg-connection-string: 2.14.1
  pg-copy-streams: 7.0.0
  pino: 10.4.0
  playwright-core: 1.66.0
  prom-client: 15.1.3
  react: 19.3.1
  react-dom: 19.3.1
  react-is: 19.3.1
  recharts: 3.11.3
  reflect-metadata: 0.2.2
  rregex: 1.13.1
  standardwebhooks: 1.3.0
  string-width: 9.0.0
  ts-proto: 2.23.11
  undici: 8.14.1
  uuid: 14.0.3
  wouter: 3.13.0
  vite: 8.4.4
  ws: 8.23.3
  yaml: 2.9.1
  zod: 4.6.7

# No package needs an install script, so none is run.
ignoreScripts: true

# The Node that runs the code. Judged by an older host Node, optional packages would be skipped.
nodeVersion: 24.23.0

# pnpm's shell wrapper for `node` would stand between npm and the gateway, and swallow signals.
preferSymlinkedExecutables: true

# It uses only the compiler's printer, which TypeScript 6 has too.
peerDependencyRules:
  allowedVersions:
    openapi-typescript>typescript: '6'

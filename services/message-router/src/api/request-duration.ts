import { Histogram } from 'prom-client';

/** Over REST and gRPC alike. */
export const requestDuration = new Histogram({
  name: 'waypost_api_duration_seconds',
  help: 'Requests to the management API',
  labelNames: ['route', 'status'],
  buckets: [0.01, 0.05, 0.25, 1, 5],
});

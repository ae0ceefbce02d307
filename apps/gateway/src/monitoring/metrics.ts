import { Router } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Runtime } from '@trama/runtime';

const REFUSALS = ['UNAUTHENTICATED', 'FORBIDDEN', 'TOO_LARGE', 'TIMED_OUT', 'BUSY'];
const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60, 300];

/** Every label takes its values from a short list of ours, so no client can make the series multiply. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests: Counter<'route' | 'status'>;
  private readonly durations: Histogram<'route' | 'status'>;
  private readonly refusals: Counter<'code'>;

  constructor({ store }: Runtime) {
    const registers = [this.registry];
    const byRoute = { labelNames: ['route', 'status'] as const, registers };
    this.requests = new Counter({ name: 'trama_http_requests_total', help: 'Requests ended.', ...byRoute });
    this.durations = new Histogram({
      name: 'trama_http_request_duration_seconds',
      help: "From a request's headers to the last byte of its answer.",
      buckets: SECONDS,
      ...byRoute,
    });
    this.refusals = new Counter({
      name: 'trama_refusals_total',
      help: 'Requests refused for their key or their site, or by a limit.',
      labelNames: ['code'],
      registers,
    });
    for (const code of REFUSALS) this.refusals.inc({ code }, 0);
    new Gauge({
      name: 'trama_runs',
      help: 'Background runs in the store, whichever process has them.',
      labelNames: ['status'],
      registers,
      async collect() {
        for (const status of ['QUEUED', 'RUNNING'] as const)
          this.set({ status: status.toLowerCase() }, await store.runs.count(status));
      },
    });
    collectDefaultMetrics({ register: this.registry });
  }

  record(route: string, status: number, seconds: number, code?: string): void {
    this.requests.inc({ route, status });
    this.durations.observe({ route, status }, seconds);
    if (code && REFUSALS.includes(code)) this.refusals.inc({ code });
  }

  routes(): Router {
    return Router().get('/metrics', async (_request, response) => {
      const text = await this.registry.metrics();
      response.set({ 'Content-Type': this.registry.contentType, 'Cache-Control': 'no-store' }).end(text);
    });
  }
}

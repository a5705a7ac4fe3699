import type { HttpBindings } from '@hono/node-server';
import type { Context as HonoContext } from 'hono';

export interface Visit {
  requestId: string;
  /** Fires when the client leaves before the answer is complete. */
  signal: AbortSignal;
  /** Fields for the request's line in the log. */
  notes: Record<string, unknown>;
}

export type AppEnv = { Bindings: HttpBindings; Variables: { visit: Visit } };
export type Context = HonoContext<AppEnv>;

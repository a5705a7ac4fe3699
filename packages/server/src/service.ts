import { type RequestListener, Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Installed } from './installed.js';
import type { LogEntry } from './log.js';
import type { Environment, ServeSettings } from './options.js';

export interface ServiceSettings extends ServeSettings {
  token: string | undefined;
  env: Environment;
  log(entry: LogEntry): void;
  installed(): Promise<Installed>;
}

export interface App {
  handle: RequestListener;
  close(): Promise<void>;
}

/** A Node server that loads its routes and workers when it starts to listen, and lets go of them when it has closed. */
export class Service extends Server {
  private app?: Promise<App>;
  /** Each connection, with the answer that it waits for. */
  private readonly clients = new Map<Socket, ServerResponse | undefined>();

  constructor(private readonly settings: ServiceSettings) {
    // Longer than the minute for which load balancers keep a connection.
    super({ keepAliveTimeout: 65_000 });
    this.on('connection', (socket) => {
      this.clients.set(socket, undefined);
      socket.once('close', () => this.clients.delete(socket));
    });
    this.on('request', this.answer).on('checkContinue', this.answer);
    this.on('listening', () => this.prepare().catch((error) => this.close().emit('error', error)));
    this.on('close', () => void this.release());
  }

  /** Rejects when a plugin, an option or the queue is not in order. */
  prepare(): Promise<App> {
    this.app ??= import('./http/app.js').then(({ openApp }) => openApp(this.settings, () => !this.listening));
    return this.app;
  }

  async release(): Promise<void> {
    const { app } = this;
    this.app = undefined;
    await (await app?.catch(() => undefined))?.close();
  }

  /** Node would also wait for a connection on which no request has come. */
  override close(callback?: (error?: Error) => void): this {
    super.close(callback);
    for (const [socket, outgoing] of this.clients) {
      if (!outgoing) socket.destroySoon();
      else if (!outgoing.headersSent) outgoing.setHeader('Connection', 'close');
    }
    return this;
  }

  private readonly answer: RequestListener = (incoming, outgoing) => {
    // A pipelined request waits for its turn. Until then, Node would not tell it that its client has left.
    if (!outgoing.socket) return void outgoing.once('socket', () => this.answer(incoming, outgoing));
    const { socket } = incoming;
    this.clients.set(socket, outgoing);
    outgoing.once('close', () => {
      if (this.clients.get(socket) !== outgoing) return;
      this.clients.set(socket, undefined);
      if (!this.listening) socket.destroySoon();
    });
    this.prepare().then(
      ({ handle }) => outgoing.closed || handle(incoming, outgoing),
      () => socket.destroy(),
    );
  };
}

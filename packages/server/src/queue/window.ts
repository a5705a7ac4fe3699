import { Bell } from './bell.js';

const SMALL_FILES = 32;
const SMALL_BYTES = 16 * 2 ** 20;

/**
 * The files of a batch that are in Redis. Enough wait there to keep the workers busy, however many they are, and no
 * more, so that Redis needs no memory for the rest of the library.
 */
export class Window {
  /** How often a worker has taken a file. */
  starts = 0;
  private readonly waiting = new Map<object, number>();
  private readonly running = new Set<object>();
  private readonly bell = new Bell();

  /** Whether files wait, and no worker has one. */
  get isStuck(): boolean {
    return this.waiting.size > 0 && this.running.size === 0;
  }

  add(file: object, bytes: number): void {
    this.waiting.set(file, bytes);
  }

  start(file: object): void {
    this.starts++;
    if (this.waiting.delete(file)) this.running.add(file);
    this.bell.ring();
  }

  remove(file: object): void {
    this.waiting.delete(file);
    this.running.delete(file);
    this.bell.ring();
  }

  async untilRoom(): Promise<void> {
    while (!this.hasRoom()) await this.bell.wait(60_000);
  }

  async untilEmpty(): Promise<void> {
    while (this.waiting.size + this.running.size > 0) await this.bell.wait(60_000);
  }

  private hasRoom(): boolean {
    const { size } = this.waiting;
    if (size < Math.max(2, this.running.size / 2)) return true;
    return size < SMALL_FILES && [...this.waiting.values()].reduce((sum, bytes) => sum + bytes) < SMALL_BYTES;
  }
}

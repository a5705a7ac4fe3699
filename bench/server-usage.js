import { readdirSync, readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;
const PAGE_BYTES = 4096;

/** The processor seconds and the resident bytes of a process group, from Linux's /proc. */
export function usageOf({ child }) {
  const usage = { seconds: 0, bytes: 0 };
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1).split(' ').map(Number);
      if (fields[2] !== child.pid) continue;
      usage.seconds += (fields[11] + fields[12] + fields[13] + fields[14]) / TICKS_PER_SECOND;
      usage.bytes += fields[21] * PAGE_BYTES;
    } catch {
      // It has just ended.
    }
  }
  return usage;
}

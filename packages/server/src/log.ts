export interface LogEntry {
  time: string;
  level: 'info' | 'warn' | 'error';
  event: string;
  [field: string]: unknown;
}

export type Log = (level: LogEntry['level'], event: string, fields?: object) => void;

export const logTo =
  (write: (entry: LogEntry) => void): Log =>
  (level, event, fields) =>
    write({ time: new Date().toISOString(), level, event, ...fields });

/** JSON escapes only the first control characters. The rest could steer a terminal, or be altered on the way to one. */
export const jsonLine = (entry: LogEntry): string =>
  JSON.stringify(entry).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

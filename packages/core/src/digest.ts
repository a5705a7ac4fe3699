import { createHash } from 'node:crypto';

export const digest = (data: Uint8Array | string): string => createHash('sha1').update(data).digest('base64');

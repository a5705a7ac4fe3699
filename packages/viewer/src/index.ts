import type { AuditFinding } from '@meshwright/audit/internal';
import { definePlugin, type Input, type Plugin, type Report, type RunOptions, runCommand } from '@meshwright/core';
import { profileCommand } from './profile/command.js';
import type { ProfileFields } from './profile/fields.js';
import type { ProfileOptions } from './profile/options.js';
import { type ViewOptions, viewCommand } from './view/command.js';

export type { ProfileOptions, ViewOptions };

export type ProfileReport = Report<ProfileFields & { findings: AuditFinding[] }>;

/** Does what `meshwright profile` does, on paths or on the bytes of one model. It reads no config. */
export function profile(input: Input, options?: ProfileOptions & RunOptions): Promise<ProfileReport> {
  return runCommand(profileCommand, import.meta.url, input, options) as Promise<ProfileReport>;
}

const plugin: Plugin = definePlugin({ name: '@meshwright/viewer', commands: [viewCommand, profileCommand] });

export default plugin;

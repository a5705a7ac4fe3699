import type { LimitOptions } from './limits/options.js';
import type { CommonOptions } from './options/common.js';

type BatchSettings = Omit<CommonOptions, 'write' | 'force'> & LimitOptions;
type FileSettings = Pick<CommonOptions, 'format' | 'keep'> & LimitOptions;

/** Sections for third-party commands, which have no types here. */
type OtherSections = Record<string, unknown>;

/** A config file. `Sections` maps each command's name to its options. */
export type ConfigOf<Sections> = BatchSettings &
  OtherSections & { [Name in keyof Sections]?: Sections[Name] & BatchSettings } & {
    /** The version of the config format. */
    version?: 1;
    /** Package names, or files relative to the config. */
    plugins?: string[];
    /** Settings for the files that match a glob. Later entries win. */
    overrides?: (FileSettings &
      OtherSections & { files: string | string[] } & { [Name in keyof Sections]?: Sections[Name] & FileSettings })[];
  };

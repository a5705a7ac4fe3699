import type { Finding } from '@meshwright/core';
import type { ByteBreakdown } from '@meshwright/core/internal';

/** Where a file's bytes go. The parts add up to its size. */
export interface Sizes {
  bytes: number;
  gzipBytes: number;
  gpuBytes: number;
  byteBreakdown: ByteBreakdown;
}

export interface ImageState {
  format: string;
  width: number;
  height: number;
  bytes: number;
}

export interface TextureChange {
  /** Its name, its URI, or its place in the input. */
  name: string;
  slots: string[];
  action: 'encoded' | 'kept' | 'factor' | 'merged' | 'removed';
  before: ImageState;
  /** Absent for an image that is gone. */
  after?: ImageState;
  /** How it was encoded, such as `quality 80`, or why it was kept. */
  note: string;
  /** The measured error as a share of what the tolerance allows. */
  error?: number;
}

/** An extension that the output needs, and what an app must do to load it. */
export interface LoaderStep {
  extension: string;
  step: string;
}

export interface CompressFields {
  /** The output's geometry codec. */
  codec: 'meshopt' | 'meshopt-khr' | 'draco' | 'quantize' | 'none';
  before: Sizes;
  after: Sizes;
  textures: TextureChange[];
  /** What `dropUnusedAttributes` would save. */
  unusedAttributeBytes: number;
  loaderSetup: LoaderStep[];
}

/** What a transform did. */
export interface CompressResult {
  findings: Finding[];
  textures: TextureChange[];
}

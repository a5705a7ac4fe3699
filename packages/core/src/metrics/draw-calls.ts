import type { GLTF } from '@gltf-transform/core';
import type { Draw } from './drawn.js';

function transmits(material: GLTF.IMaterial | undefined): boolean {
  const transmission = material?.extensions?.KHR_materials_transmission as { transmissionFactor?: number } | undefined;
  return (transmission?.transmissionFactor ?? 0) > 0 && !material?.extensions?.KHR_materials_unlit;
}

/** A draw's calls in three.js's WebGL renderer: in its own pass, and in the one that fills the transmission buffer. */
export interface Calls {
  pass: 'opaque' | 'blended' | 'transmissive';
  own: number;
  forTransmission: number;
}

export function callsOf(draws: readonly Draw[]): Calls[] {
  const hasTransmissionPass = draws.some(({ material }) => transmits(material));
  return draws.map(({ material }) => {
    const blended = material?.alphaMode === 'BLEND';
    // That pass draws what is opaque again, and the back faces of what transmits.
    const again = hasTransmissionPass && (transmits(material) ? material?.doubleSided : !blended);
    return {
      pass: transmits(material) ? 'transmissive' : blended ? 'blended' : 'opaque',
      own: blended && material.doubleSided ? 2 : 1,
      forTransmission: again ? 1 : 0,
    };
  });
}

/** The calls of one frame with nothing culled. */
export const countDrawCalls = (draws: readonly Draw[]): number =>
  callsOf(draws).reduce((sum, { own, forTransmission }) => sum + own + forTransmission, 0);

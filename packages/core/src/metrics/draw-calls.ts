import type { GLTF } from '@gltf-transform/core';
import type { Draw } from './drawn.js';

function transmits(material: GLTF.IMaterial | undefined): boolean {
  const transmission = material?.extensions?.KHR_materials_transmission as { transmissionFactor?: number } | undefined;
  return (transmission?.transmissionFactor ?? 0) > 0 && !material?.extensions?.KHR_materials_unlit;
}

/** The calls that three.js's WebGL renderer issues for one frame with nothing culled. */
export function countDrawCalls(draws: readonly Draw[]): number {
  const hasTransmissionPass = draws.some(({ material }) => transmits(material));
  let calls = 0;
  for (const { material } of draws) {
    const blended = material?.alphaMode === 'BLEND';
    calls += blended && material.doubleSided ? 2 : 1;
    // That pass draws what is opaque again, and the back faces of what transmits.
    if (hasTransmissionPass && (transmits(material) ? material?.doubleSided : !blended)) calls++;
  }
  return calls;
}

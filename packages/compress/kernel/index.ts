// The loops over every texel. Images pass through a few rows at a time, so that the memory stays small.
export { fillBits, isOpaque } from './channels';
export { compareCells, NEEDS, TALLIES } from './compare';
export { paintTriangles } from './paint';
export { addRow, writeRow } from './resample';
export { COUNTS, EXTREMES, startSurvey, surveyRow } from './survey';

export function firstFreeByte(): usize {
  return __heap_base;
}

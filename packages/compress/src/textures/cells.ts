/** The side in texels of the cells in which coverage and error are counted. */
export const CELL = 4;

/** A number for each cell of an image. */
export interface Cells {
  columns: number;
  rows: number;
  values: Float32Array;
}

export function createCells(width: number, height: number): Cells {
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
  return { columns, rows, values: new Float32Array(columns * rows) };
}

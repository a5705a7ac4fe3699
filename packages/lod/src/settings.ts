/** What one simplification is asked for. */
export interface Settings {
  /** A count of drawn triangles wins over a share of them. */
  triangles?: number;
  target: number;
  error?: number;
  minTriangles: number;
  lockBorder: boolean;
  keep: string[];
}

// How plainly each kind of change shows. A cost is an area of the picture times the squared change of colour there,
// in a scene of size 1 and with colours from 0 to 1. The values were set against three.js renderings of varied models.

/** A pixel of a view that the scene fills. */
export const PIXEL = 0.002;

/** Per length of line: an edge that folds right back, an open border, a border between materials, a crease. */
export const SILHOUETTE = 0.7;
export const FOLD = 0.5;
export const BORDER = 0.5;
export const SEAM = 0.6;
export const CREASE = 0.25;
/** Per area: even a flat surface meets others along lines, which move when it lifts. */
export const FLAT = 6;
/** The squared contrast that is assumed where textures decide it. */
export const TEXTURED_CONTRAST = 0.5;

/** The change of colour for a change of 1 in a normal, a vertex colour, and a UV that a material reads. */
export const NORMAL = 0.6;
export const COLOR = 1.5;
export const UV = 30;
/** The share of a normal's weight that remains when a baked map will restore it. */
export const BAKED = 0.15;
/** The most that a UV counts per distance, as detail that repeats within a pixel is averaged away. */
export const UV_PER_DISTANCE = 220;
/** What a pattern that was measured in pictures counts, and the most by which it replaces the assumed one. */
export const PATTERN = 3;
export const PATTERN_TRUST = 0.4;
/** What no material reads must come through, but steers little. */
export const UNREAD = 0.02;
/** Seen at a slant, a surface that lifts off its place shows its pattern shifted by about this share. */
export const PARALLAX = 0.5;
/** The squared change of colour from which further error shows less and less. */
export const SATURATION = 0.3;

/** A squared distance in the poses, against one at rest: for shading, and for the outline. */
export const POSED_SHADING = 0.3;
export const POSED_OUTLINE = 0.1;

/** Per area: a piece that vanishes, and a leaf that others stand in for. */
export const VANISHING = 0.1;
export const THINNING = 0.3;
/** The factor on a collapse that closes a hole or pinches the surface. */
export const PINCHING = 2;

export const DREI = '@react-three/drei';
export const FIBER = '@react-three/fiber';
export const OFFSCREEN = '@react-three/offscreen';
export const ADDONS = 'three/addons';

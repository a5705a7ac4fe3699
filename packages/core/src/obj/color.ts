export const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);

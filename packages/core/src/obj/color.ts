export const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

export const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);

const COLOR_SLOT = /(color|emissive|diffuse|specularGlossiness)Texture$/i;

/** Whether a slot, such as `baseColorTexture`, holds sRGB colour and not linear data. */
export const isColorSlot = (slot: string): boolean => COLOR_SLOT.test(slot);

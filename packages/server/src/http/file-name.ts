const LONGEST = 160;

/** A client's name for a file, without its folders and without what could leave a header or mislead a terminal. */
export function safeName(given: string): string {
  const last = given.split(/[/\\]/).at(-1) as string;
  const plain = last.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}"<>:|?*]/gu, '_').replace(/^[.\s]+|\s+$/g, '');
  return [...plain].slice(-LONGEST).join('') || 'model.glb';
}

/** A `Content-Disposition`. Headers hold ASCII, so any other name is also given as RFC 8187 has it. */
export function attachment(name: string): string {
  const ascii = name.replace(/[^ -~]|["%\\;]/gu, '_');
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${ascii}"${ascii === name ? '' : `; filename*=UTF-8''${encoded}`}`;
}

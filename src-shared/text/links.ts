const SAFE_PROTOCOLS = ['https:', 'http:', 'mailto:'];

/** The address as a browser will read it, or null for anything that could run or open something local. */
export function safeLink(address: string): string | null {
  if (!URL.canParse(address)) return null;
  const url = new URL(address);
  return SAFE_PROTOCOLS.includes(url.protocol) ? url.href : null;
}

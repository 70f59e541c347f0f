import type { Dialect } from '@shared/package/dialects';

const BASE = 'https://evidenceangel-schemas.hpkns.uk';

/**
 * The JSON schema names that other tools (EvidenceAngel and the `evp` library) write, by format variant.
 * EvidenceAngel 1.4 really does use a higher case schema number than EvidenceAngel 1.5.
 */
const SCHEMAS: Partial<Record<Dialect, { manifest: string; case: string }>> = {
  'draft-jws': { manifest: 'manifest.2', case: 'testcase.2' },
  'evidenceangel-1.4': { manifest: 'manifest.1', case: 'testcase.2' },
  'evidenceangel-1.5': { manifest: 'manifest.2', case: 'testcase.1' },
};

/**
 * Returns the `$schema` property that the tool behind this format variant expects, if any. Its URL is never
 * fetched.
 */
export function schemaMember(dialect: Dialect, file: 'manifest' | 'case'): { $schema?: string } {
  const name = SCHEMAS[dialect]?.[file];
  return name ? { $schema: `${BASE}/${name}.schema.json` } : {};
}

export function isEvidenceAngelSchema(url: unknown): boolean {
  return typeof url === 'string' && url.startsWith(`${BASE}/`);
}

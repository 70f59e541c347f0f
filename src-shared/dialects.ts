export const DIALECT_NAMES = ['draft', 'draft-jws', 'evidenceangel-1.5', 'evidenceangel-1.4'] as const;
export type Dialect = (typeof DIALECT_NAMES)[number];

/** What one dialect of the Evidence Package format can express, and how it spells it. */
export interface DialectTraits {
  label: string;
  caseFolder: 'test_cases' | 'testcases';
  idKey: 'id' | 'name';
  /** The path to the custom field definitions in the manifest. */
  fieldsPath: readonly string[] | null;
  hasStatus: boolean;
  hasCaseChecksums: boolean;
  /** Whether the dialect's own tool keeps `metadata.x_exhibit`. */
  keepsExtension: boolean;
  /** Whether `kind` is one of five words rather than a media type. */
  hasLegacyKinds: boolean;
  attestationScheme: 'openpgp' | 'jws' | null;
  maxTitleLength: number;
}

/** EvidenceAngel's limit. The drafts allow longer titles. */
export const PORTABLE_TITLE_LENGTH = 30;

const draft: DialectTraits = {
  label: 'Evidence Package draft',
  caseFolder: 'test_cases',
  idKey: 'id',
  fieldsPath: ['custom_metadata'],
  hasStatus: true,
  hasCaseChecksums: true,
  keepsExtension: true,
  hasLegacyKinds: false,
  attestationScheme: 'openpgp',
  maxTitleLength: Infinity,
};

const evidenceAngel: DialectTraits = {
  ...draft,
  label: 'EvidenceAngel 1.5',
  caseFolder: 'testcases',
  fieldsPath: ['metadata', 'custom_test_case_metadata'],
  hasCaseChecksums: false,
  hasLegacyKinds: true,
  attestationScheme: null,
  maxTitleLength: PORTABLE_TITLE_LENGTH,
};

export const DIALECTS: Record<Dialect, DialectTraits> = {
  draft,
  'draft-jws': {
    ...draft,
    label: 'Evidence Package draft 07 (JWS)',
    hasCaseChecksums: false,
    attestationScheme: 'jws',
  },
  'evidenceangel-1.5': evidenceAngel,
  'evidenceangel-1.4': {
    ...evidenceAngel,
    label: 'EvidenceAngel 1.4',
    idKey: 'name',
    fieldsPath: null,
    hasStatus: false,
    keepsExtension: false,
  },
};

/** JSON Schema counts code points, where `length` counts UTF-16 units. */
export function titleLength(title: string): number {
  return Array.from(title).length;
}

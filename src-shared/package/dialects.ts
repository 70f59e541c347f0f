export const DIALECT_NAMES = ['draft', 'draft-jws', 'evidenceangel-1.5', 'evidenceangel-1.4'] as const;
export type Dialect = (typeof DIALECT_NAMES)[number];

/** The features that one variant (dialect) of the Evidence Package format supports, and the names it uses. */
export interface DialectTraits {
  label: string;
  caseFolder: 'test_cases' | 'testcases';
  idKey: 'id' | 'name';
  /** The path to the custom field definitions in the manifest. */
  fieldsPath: readonly string[] | null;
  /** A second place in the manifest where custom field definitions are also read and written. */
  otherFieldsPath?: readonly string[];
  /**
   * Whether this variant of the format is defined only by the draft Evidence Package specification, rather
   * than by another tool's schemas.
   */
  followsDraft: boolean;
  hasStatus: boolean;
  hasCaseChecksums: boolean;
  /**
   * Whether the tool that defines this variant of the format preserves Exhibit's extra data (the JSON
   * property `metadata.x_exhibit`) when it saves a package.
   */
  keepsExtension: boolean;
  /**
   * Whether an evidence item's `kind` is a fixed word, such as `RichText`, `Http` or `File`, rather than a
   * media type such as `text/markdown`.
   */
  hasLegacyKinds: boolean;
  attestationScheme: 'openpgp' | 'jws' | null;
  maxTitleLength: number;
}

/**
 * The longest title that EvidenceAngel and the `evp` library accept. The draft specifications allow longer
 * titles.
 */
export const PORTABLE_TITLE_LENGTH = 30;

const draft: DialectTraits = {
  label: 'Evidence Package draft',
  caseFolder: 'test_cases',
  idKey: 'id',
  fieldsPath: ['custom_metadata'],
  followsDraft: true,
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
  followsDraft: false,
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
    // The `evp` library stores custom field definitions at this path in the manifest, while draft 07 of the
    // specification has them at the top level.
    otherFieldsPath: ['metadata', 'custom_metadata'],
    followsDraft: false,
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

/**
 * Returns the maximum length of a title in a package that is converted to `dialect`. It can be below the
 * format's own limit, because other tools that read the format accept only short titles.
 */
export function convertedTitleLength(dialect: Dialect): number {
  return DIALECTS[dialect].followsDraft ? Infinity : PORTABLE_TITLE_LENGTH;
}

/**
 * Returns a title's length in code points, as JSON Schema counts it. `title.length` would count an emoji as
 * two.
 */
export function titleLength(title: string): number {
  return Array.from(title).length;
}

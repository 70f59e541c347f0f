import type { ExhibitError } from '@shared/errors';
import { msg } from '@shared/language/message';
import { importError } from '../../document';

export function damagedWorkbook(name: string): ExhibitError {
  return importError(
    'malformed-workbook',
    msg('{name} is damaged, and cannot be read as a workbook.', { name }),
  );
}

export function passwordProtected(name: string): ExhibitError {
  return importError(
    'unknown-format',
    msg('{name} is protected by a password. Save a copy without one, and import that.', { name }),
  );
}

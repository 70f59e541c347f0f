import { randomUUID } from 'node:crypto';
import type { Edit } from '@shared/edits';
import { ExhibitError } from '@shared/errors';
import type { CaseStatus } from '@shared/package-view';
import { localTimestamp } from '@shared/time';
import { quote } from '@shared/wording';
import { lookUpCase } from '../../formats/evp/case-lookup';
import type { EvpDocument } from '../../formats/evp/document';
import { fieldsOf } from '../../formats/evp/view';
import type { WriterOptions } from '../options';
import { editing } from '../sessions';
import { print } from '../terminal';

interface CaseOptions extends WriterOptions {
  title?: string;
  status?: 'pass' | 'fail' | 'none';
  field?: string[];
  time?: string;
  acceptAltered?: boolean;
}

export async function addCase(file: string, options: CaseOptions & { title: string }): Promise<void> {
  const caseId = randomUUID();
  const { title, time = localTimestamp() } = options;
  const details = detailsOf(options);
  await editing(file, options, (workspace) => {
    workspace.apply([
      ...missingFields(workspace.document, details.values),
      { type: 'add-case', caseId, ...details, title, executedAt: time },
    ]);
  });
  print(caseId);
}

export async function setCase(file: string, query: string, options: CaseOptions): Promise<void> {
  const { title, status, field, time, acceptAltered } = options;
  if ([title, status, field, time, acceptAltered].every((given) => given === undefined)) {
    throw new ExhibitError('usage', 'usage', 'Nothing to change: give --title, --status, --field or --time.');
  }
  const details = detailsOf(options);
  await editing(file, options, (workspace) => {
    const caseId = lookUpCase(workspace.document, query).id;
    workspace.apply([
      ...(acceptAltered ? [{ type: 'accept-altered-case', caseId } as const] : []),
      ...missingFields(workspace.document, details.values),
      { type: 'set-case', caseId, ...details, title, executedAt: time },
    ]);
  });
}

export async function removeCase(file: string, query: string, options: WriterOptions): Promise<void> {
  await editing(file, options, (workspace) => {
    workspace.apply([{ type: 'remove-cases', caseIds: [lookUpCase(workspace.document, query).id] }]);
  });
}

function detailsOf({ status, field = [] }: CaseOptions): { status?: CaseStatus; values: [string, string][] } {
  const values = field.map((assignment): [string, string] => {
    const at = assignment.indexOf('=');
    if (at < 1) throw new ExhibitError('usage', 'usage', `--field takes ID=VALUE, not ${quote(assignment)}.`);
    return [assignment.slice(0, at), assignment.slice(at + 1)];
  });
  return { status: status === 'none' ? null : status, values };
}

/** A script has no other way to define a field, so its first use does. */
function missingFields(document: EvpDocument, values: [string, string][]): Edit[] {
  const defined = new Set(fieldsOf(document).map(({ id }) => id));
  return values
    .filter(([id, value]) => value !== '' && !defined.has(id))
    .map(([id]) => ({ type: 'set-field', field: { id, name: id, description: '', primary: false } }));
}

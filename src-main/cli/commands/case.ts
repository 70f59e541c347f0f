import { randomUUID } from 'node:crypto';
import { ExhibitError } from '@shared/errors';
import type { Edit } from '@shared/package/edits';
import { findField } from '@shared/package/field-ids';
import type { CaseStatus } from '@shared/package/package-view';
import { localTimestamp } from '@shared/text/time';
import { quote } from '@shared/text/wording';
import { type EvpDocument, titleOf } from '../../formats/evp/model/document';
import { lookUpCase } from '../../formats/evp/views/case-lookup';
import { fieldsOf } from '../../formats/evp/model/fields';
import { type StatusFlag, statusOfFlag, type WriterOptions } from '../options';
import { editPackage } from '../package-access';
import { applyToRun } from '../run-edits';
import { print } from '../terminal';

interface CaseOptions extends WriterOptions {
  title?: string;
  status?: StatusFlag;
  by?: string;
  field?: string[];
  time?: string;
  acceptAltered?: boolean;
}

export async function addCase(file: string, options: CaseOptions & { title: string }): Promise<void> {
  const caseId = randomUUID();
  const { title, time = localTimestamp(), by: executedBy } = options;
  const { status, assignments } = detailsOf(options);
  // A case that is added without a result or a time has not been run yet, so its execution time is only a
  // placeholder. Adding its first result or evidence later sets the real time.
  const hasStandInTime = options.time === undefined && !status;
  await editPackage(file, options, (workspace) => {
    const { definitions, values } = resolveFields(workspace.document, assignments);
    workspace.apply([
      ...definitions,
      { type: 'add-case', caseId, title, status, values, executedAt: time, hasStandInTime, executedBy },
    ]);
  });
  print(caseId);
}

export async function setCase(file: string, query: string, options: CaseOptions): Promise<void> {
  const { title, field, time, by: executedBy, acceptAltered } = options;
  const { status, assignments } = detailsOf(options);
  if ([title, status, field, time, executedBy, acceptAltered].every((given) => given === undefined)) {
    throw new ExhibitError('usage', 'usage', 'Nothing to change: give --title, --status, --field or --time.');
  }
  await editPackage(file, options, (workspace) => {
    const caseId = lookUpCase(workspace.document, query).id;
    const { definitions, values } = resolveFields(workspace.document, assignments);
    applyToRun(workspace, caseId, [
      ...(acceptAltered ? [{ type: 'accept-altered-case', caseId } as const] : []),
      ...definitions,
      { type: 'set-case', caseId, title, status, values, executedAt: time, executedBy },
    ]);
  });
}

export async function removeCase(file: string, query: string, options: WriterOptions): Promise<void> {
  const removed = await editPackage(file, options, (workspace) => {
    const stored = lookUpCase(workspace.document, query);
    workspace.apply([{ type: 'remove-cases', caseIds: [stored.id] }]);
    return stored;
  });
  print(`Removed ${quote(titleOf(removed))}.`);
}

function detailsOf({ status, field = [] }: CaseOptions): {
  status?: CaseStatus;
  assignments: [string, string][];
} {
  const assignments = field.map((assignment): [string, string] => {
    const index = assignment.indexOf('=');
    if (index < 1)
      throw new ExhibitError('usage', 'usage', `--field takes ID=VALUE, not ${quote(assignment)}.`);
    return [assignment.slice(0, index), assignment.slice(index + 1)];
  });
  return { status: statusOfFlag(status), assignments };
}

/**
 * Converts [field name, value] pairs to [field id, value] pairs. Also returns the edits that define any
 * unknown fields, because the CLI has no other way to define a custom field.
 */
function resolveFields(
  document: EvpDocument,
  assignments: [string, string][],
): { definitions: Edit[]; values: [string, string][] } {
  const fields = fieldsOf(document);
  const definitions: Edit[] = [];
  const values = assignments.map(([wanted, value]): [string, string] => {
    const known = findField(fields, wanted);
    if (!known && value !== '') {
      const field = { id: wanted, name: wanted, description: '', primary: false };
      fields.push(field);
      definitions.push({ type: 'set-field', field });
    }
    return [known?.id ?? wanted, value];
  });
  return { definitions, values };
}

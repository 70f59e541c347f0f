// Fills the results into a copy of the team's own workbook.
import { basename } from 'node:path';
import { ExhibitError } from '@shared/errors';
import { msg, type Wording } from '@shared/language/message';
import { t } from '@shared/language/translate';
import type { StatusWord } from '@shared/package/exchange';
import { hasBegun } from '@shared/package/package-view';
import { joinFirstFew, quote } from '@shared/text/wording';
import { readStart } from '../../archive/byte-source';
import { fileSource } from '../../archive/disk/file-source';
import { pace } from '../../archive/pacing';
import { titleOf } from '../../formats/evp/model/document';
import type { Exporter, ExportRequest } from '../exporter';
import type { ImportPlan, PlannedCase } from '../import/plan';
import { matchCases } from '../import/plans/matching';
import type { CaseOrigin } from '../import/plans/origin';
import { readImport } from '../import/read';
import { withOfficeFile } from '../office/office-file';
import { buildReport, type ReportCase } from '../report/report';
import { isMarked, warningsOf } from '../report/warnings';
import { addPictureSheet, addWarningSheet } from './added-sheets';
import { CaseWriter } from './case-writer';
import { notAWorkbook, PlanWorkbook } from './plan-workbook';
import { isReworded } from './row-results';

const MAX_LISTED = 100;
const STALE_TOTALS = msg(
  'The workbook’s totals show their old values until they are calculated again. Before you send it, open it for editing in Excel (in LibreOffice, press Ctrl+Shift+F9) and save it.',
);

interface Match {
  planned: PlannedCase;
  origin: CaseOrigin;
  reportCase: ReportCase;
}

export const exportPlan: Exporter = async (source, request) => {
  const { plan: planPath, path } = request;
  if (planPath === undefined)
    throw new ExhibitError('usage', 'usage', msg('Name the workbook to fill in, with --plan.'));
  if ((await readStart(await fileSource(planPath), 2)).toString() !== 'PK')
    throw notAWorkbook(basename(planPath));
  const report = await buildReport(source, request);

  return withOfficeFile(planPath, path, async (file) => {
    const workbook = await PlanWorkbook.open(file);
    const { cases: plan, table } = await readPlan(planPath, request);
    // All the package's cases are matched, so that a case that is not exported keeps its row from the others.
    const { pairs, onlyInPlan, onlyInPackage } = matchCases(plan, source.document);
    const exported = new Map(report.cases.map((each) => [each.id, each]));
    const matches = pairs.flatMap(([planned, { id }]): Match[] => {
      const [{ origin }, reportCase] = [planned, exported.get(id)];
      return origin && reportCase ? [{ planned, origin, reportCase }] : [];
    });
    if (matches.length === 0)
      throw new ExhibitError(
        'usage',
        'nothing-matched',
        msg('No case of {name} has the id or the title of an exported case.', { name: file.name }),
      );

    const understood = (table?.statusWords ?? []).flatMap(({ word, status, isKnown }): StatusWord[] =>
      isKnown ? [[word, status]] : [],
    );
    const writer = new CaseWriter(workbook, plan, [
      ...understood,
      ...(request.planOptions?.statusWords ?? []),
    ]);
    for (const { planned, origin, reportCase } of matches) {
      request.signal?.throwIfAborted();
      writer.write(planned, origin, reportCase);
      await pace();
    }
    if (request.withPictures) for (const match of matches) await linkPictures(workbook, writer, match);
    const warnings = warningsOf(report);
    if (warnings.length > 0) await addWarningSheet(workbook, warnings);
    const hasTotals = workbook.recalculateOnOpening();
    await file.write(path, request);

    const reworded = matches.filter(
      ({ planned, reportCase }) =>
        hasBegun(reportCase) && !writer.misaligned.includes(reportCase) && isReworded(planned, reportCase),
    );
    const titles = (cases: readonly { title: string }[]): string[] => cases.map(({ title }) => quote(title));
    const lists: [string[], (list: string) => Wording][] = [
      [
        onlyInPackage.filter(({ id }) => exported.has(id)).map((stored) => quote(titleOf(stored))),
        (list) => msg('Not filled in, because no row matches: {list}.', { list }),
      ],
      [titles(onlyInPlan), (list) => msg('Left as they were, because no case matches: {list}.', { list })],
      [
        [...writer.formulaCells],
        (list) => msg('Not overwritten, because they hold formulas: {list}.', { list }),
      ],
      [
        titles(writer.misaligned),
        (list) =>
          msg('Given one result for the whole case, because the steps differ from the rows: {list}.', {
            list,
          }),
      ],
      [
        titles(reworded.map(({ planned }) => planned)),
        (list) =>
          msg(
            'Filled in, although the title or the steps in the workbook differ from what was tested: {list}.',
            {
              list,
            },
          ),
      ],
      [
        titles(contradicted(matches, (await readPlan(path, request)).cases)),
        (list) =>
          msg(
            'The workbook does not show the result of these cases. A cell is missing, or another cell says otherwise: {list}.',
            { list },
          ),
      ],
    ];
    const notes = lists.flatMap(([names, describe]) =>
      names.length > 0 ? [describe(joinFirstFew(names, MAX_LISTED))] : [],
    );
    return hasTotals ? [...notes, STALE_TOTALS] : notes;
  });
};

async function readPlan(path: string, { planOptions, signal }: ExportRequest): Promise<ImportPlan> {
  // The plan's own dates are not used, so an ambiguous one must not stop the export.
  const plan = await readImport(path, { ...planOptions, dateOrder: 'dmy', steps: true, signal });
  await plan.close();
  return plan;
}

async function linkPictures(
  workbook: PlanWorkbook,
  writer: CaseWriter,
  { origin, reportCase }: Match,
): Promise<void> {
  const added = await addPictureSheet(workbook, reportCase, origin.id?.value);
  const [row] = origin.rows;
  if (!added || !row) return;
  const place = writer.columns.cell(origin, row.line, 'pictures');
  workbook.writeText(place, t('{count, plural, one {# picture} other {# pictures}}', { count: added.count }));
  workbook.sheet(origin.sheet).addLink(place, added.name);
}

/** Returns the cases that read as another result in the written workbook than they have in the package. */
function contradicted(matches: readonly Match[], written: readonly PlannedCase[]): ReportCase[] {
  const keyOf = (origin: CaseOrigin | undefined): string =>
    `${origin?.rows[0]?.line ?? ''} ${origin?.sheet ?? ''}`;
  const statuses = new Map(written.map(({ origin, status }) => [keyOf(origin), status]));
  return matches
    .filter(
      ({ origin, reportCase }) => !isMarked(reportCase) && statuses.get(keyOf(origin)) !== reportCase.status,
    )
    .map(({ reportCase }) => reportCase);
}

import { splitPair } from '@shared/evidence/http-pair';
import { drawingProblem } from '@shared/evidence/image-limits';
import { HTTP_PAIR, kindLabel, PLAIN_TEXT } from '@shared/evidence/media-types';
import { describeFinding, isError } from '@shared/findings/finding';
import { msg, type Wording } from '@shared/language/message';
import { say, t } from '@shared/language/translate';
import { describeExecution, type Item, statusLabel, type Thread } from '@shared/package/package-view';
import { isStep, showsContent, type StepItem } from '@shared/package/steps';
import { formatCaptureTime, formatTimestamp } from '@shared/text/time';
import { formatBytes, shorten, withFullStop } from '@shared/text/wording';
import { SIGNATURE_ACTION_LABELS, signedTime, signOffs, sourceOfTime } from '@shared/trust/sign-off';
import type { Verdict } from '@shared/trust/verdict';
import { writeNewZip } from '../../archive/disk/new-zip';
import { mapPaced, pace } from '../../archive/pacing';
import type { VerifiedSnapshot } from '../../formats/evp/checks/gate';
import type { ExportRequest } from '../exporter';
import { signatureLines, statusInReport } from './overview';
import {
  buildReport,
  REPORT_DISCLAIMER,
  type Report,
  type ReportCase,
  type ReportItem,
  textOf,
} from './report';
import { pictureOf } from './report-picture';
import { type Cell, ROW_PIXELS, type Sheet, sheetNamer, type Style, Workbook } from './workbook';

const MAX_TEXT_BYTES = 2 * 2 ** 20;
const MAX_PICTURE_WIDTH = 760;
/**
 * Matches as much text as fits in one spreadsheet row: 13 lines of up to 100 characters, or 1,300 characters
 * of one long line. The limit comes from Excel's maximum row height of 409 points.
 */
const ROW_TEXT = /(?:[^\n]{0,100}\n){1,13}|[^\n]{1,1300}\n?/gu;

/**
 * Writes an Excel report. Returns a note if any files are missing or truncated. Each of those is also marked
 * in the workbook.
 */
export async function exportXlsx(source: VerifiedSnapshot, task: ExportRequest): Promise<Wording[]> {
  const report = await buildReport(source, task);
  const nameFor = sheetNamer();
  const summaryName = nameFor(t('Summary'));
  const sheetNames = new Map(
    await mapPaced(report.detailed, (reportCase) => [reportCase, nameFor(reportCase.title)] as const),
  );
  const workbook = new Workbook();
  await workbook.add(await summarySheet(report, summaryName, sheetNames));

  let incomplete = 0;
  for (const [reportCase, name] of sheetNames) {
    task.signal?.throwIfAborted();
    const sheet: Sheet = { name, widths: [20, 110], rows: caseRows(reportCase), pictures: [] };
    for (const item of reportCase.items) {
      sheet.rows.push([], ...(isStep(item.item) ? stepRows(item.item, reportCase) : captionRows(item.item)));
      if (showsContent(item.item) && !(await addContent(sheet, item))) incomplete++;
      sheet.rows.push(...commentRows(reportCase.threads.filter(({ itemId }) => itemId === item.item.id)));
    }
    await workbook.add(sheet);
    await pace();
  }
  await writeNewZip(task.path, { files: workbook.entries() }, task);
  return incomplete > 0
    ? [
        msg(
          '{count, plural, one {# file is} other {# files are}} only named in the workbook, or cut short there; the ZIP export has every file whole.',
          { count: incomplete },
        ),
      ]
    : [];
}

/** Returns the rows for a label and its text. Long text continues in further rows. */
function labelledRows(label: string, text: string, style: Style = 'plain'): Cell[][] {
  const pieces = text.replaceAll('\r\n', '\n').match(ROW_TEXT) ?? [''];
  return pieces.map((piece, index) => [
    { text: index === 0 ? shorten(label, 1000) : '', style: 'muted' },
    { text: piece.replace(/\n$/, ''), style },
  ]);
}

function captionRows({ number, type, caption, filename, capturedAt }: Item): Cell[][] {
  return [
    ...labelledRows(`${number ?? ''}. ${kindLabel(type)}`, caption ?? filename ?? '', 'bold'),
    ...(capturedAt ? labelledRows(t('Captured'), formatCaptureTime(capturedAt), 'muted') : []),
  ];
}

function stepRows(
  { number, step: { action, data, expected, actual, status } }: StepItem,
  reportCase: ReportCase,
): Cell[][] {
  return [
    ...labelledRows(t('Step {number}', { number: number ?? '' }), action, 'bold'),
    ...(data ? labelledRows(t('Test data'), data) : []),
    ...(expected ? labelledRows(t('Expected'), expected) : []),
    ...(actual ? labelledRows(t('Actual'), actual) : []),
    [
      { text: t('Result'), style: 'muted' },
      outcomeCell({ ...reportCase, status, outcome: statusLabel(status) }),
    ],
  ];
}

function outcomeCell({ isIntact, status, outcome, caveat }: ReportCase): Cell {
  if (caveat !== null) return { text: `${outcome} · ${caveat}`, style: 'bad' };
  return {
    text: outcome,
    style: !isIntact || status === 'fail' ? 'bad' : status === 'pass' ? 'good' : 'muted',
  };
}

function signOffRows(verdict: Verdict): Cell[][] {
  return signOffs(verdict).flatMap(({ action, result, caseCount }) => {
    const facts = [
      result.signer ?? t('Unknown signer'),
      caseCount > 0 && t('{count, plural, one {# case} other {# cases}}', { count: caseCount }),
      signedTime(result),
      sourceOfTime(result),
      statusInReport(result),
      result.fingerprint,
    ];
    return labelledRows(say(SIGNATURE_ACTION_LABELS[action]), facts.filter(Boolean).join(' · '));
  });
}

function commentRows(threads: Thread[]): Cell[][] {
  return threads.flatMap(({ resolved, comments }) =>
    comments.flatMap(({ author, time, text }) =>
      labelledRows(
        resolved ? t('Resolved comment') : t('Open comment'),
        `${author}, ${formatTimestamp(time)}:\n${text}`,
      ),
    ),
  );
}

async function summarySheet(
  { head, summary, verdict, facts, counts, cases }: Report,
  name: string,
  sheetNames: ReadonlyMap<ReportCase, string>,
): Promise<Sheet> {
  const rows: Cell[][] = [
    ...labelledRows(t('Report on'), head.title, 'title'),
    ...(head.description ? labelledRows('', head.description) : []),
    ...labelledRows(
      t('Verdict at export'),
      `${withFullStop(summary.state)} ${summary.sentence}`,
      summary.tone === 'bad' || summary.tone === 'caution' ? 'bad' : 'bold',
    ),
    ...[
      ...summary.notes,
      ...verdict.findings.filter(isError).map(describeFinding),
      REPORT_DISCLAIMER,
    ].flatMap((note) => labelledRows('', say(note), 'muted')),
    ...signOffRows(verdict),
    ...facts.flatMap(([label, value]) => labelledRows(label, value)),
    [],
    ...Object.entries({
      [t('Passed')]: counts.pass,
      [t('Failed')]: counts.fail,
      ...(counts.blocked > 0 && { [t('Blocked')]: counts.blocked }),
      [t('Not run')]: counts.none,
      ...(counts.unsound > 0 && { [t('Altered or unreadable')]: counts.unsound }),
    }),
    [],
    [t('Status'), t('Case'), t('Executed'), t('Evidence')].map((text): Cell => ({ text, style: 'bold' })),
    ...(await mapPaced(cases, (reportCase): Cell[] => [
      outcomeCell(reportCase),
      {
        text: shorten(reportCase.title, 1000),
        style: sheetNames.has(reportCase) ? 'link' : 'plain',
        sheet: sheetNames.get(reportCase),
      },
      shorten(describeExecution(reportCase) ?? '', 100),
      reportCase.itemCount,
    ])),
  ];
  return { name, widths: [20, 76, 36, 10], rows, pictures: [] };
}

function caseRows(reportCase: ReportCase): Cell[][] {
  return [
    ...labelledRows(t('Case'), reportCase.title, 'title'),
    [{ text: t('Status'), style: 'muted' }, outcomeCell(reportCase)],
    ...reportCase.facts.flatMap(([name, value]) => labelledRows(name, value)),
    ...signatureLines(reportCase).flatMap(({ label, text, tone }) =>
      labelledRows(label, text, tone ? 'bad' : 'plain'),
    ),
    ...commentRows(reportCase.threads.filter(({ itemId }) => itemId === null)),
  ];
}

/**
 * Adds an item's content to the sheet. Returns false if the sheet gets only part of the content, or only the
 * file's name. Returns true for an unreadable item, which is already reported as a problem.
 */
async function addContent({ rows, pictures }: Sheet, reportItem: ReportItem): Promise<boolean> {
  const { item, content, name } = reportItem;
  const add = (...row: Parameters<typeof labelledRows>): void =>
    labelledRows(...row).forEach((cells) => rows.push(cells));
  if (!content) {
    add('', item.problem ?? '', 'bad');
    return true;
  }
  const extension = /^image\/(png|jpeg|gif|bmp)$/.exec(item.type)?.[1];
  const image = await pictureOf(reportItem);
  const [size, refusal] = [image?.size, image && drawingProblem(image)];
  if (refusal !== null) add('', refusal, 'muted');
  else if (extension && size) {
    const scale = Math.min(1, MAX_PICTURE_WIDTH / size.width, (8 * MAX_PICTURE_WIDTH) / size.height);
    pictures.push({
      row: rows.length,
      extension,
      digest: item.digest,
      description: item.caption ?? name,
      content,
      width: size.width * scale,
      height: size.height * scale,
    });
    for (let covered = 0; covered < size.height * scale; covered += ROW_PIXELS) rows.push([]);
    return true;
  }

  const read = await textOf(reportItem, MAX_TEXT_BYTES);
  if (read && item.type === HTTP_PAIR) {
    const { request, response } = splitPair(read.text);
    add(t('Request'), request, 'code');
    add(t('Response'), response ?? '', 'code');
  } else if (read) {
    add('', read.text, item.type === PLAIN_TEXT && item.filename === null ? 'plain' : 'code');
  }
  if (read?.isCut === false) return true;
  add(
    '',
    read
      ? t('{name} ({size}) is in the package; only its first {shown} are here.', {
          name,
          size: formatBytes(item.size),
          shown: formatBytes(MAX_TEXT_BYTES),
        })
      : t('{name} ({size}) is in the package.', { name, size: formatBytes(item.size) }),
    'muted',
  );
  return false;
}

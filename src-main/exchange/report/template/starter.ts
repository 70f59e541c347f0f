// A Word template that uses every placeholder, for a team to restyle or to copy from.
import {
  Document,
  Footer,
  Header,
  HeadingLevel,
  Packer,
  Paragraph,
  Table,
  TableCell,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { t } from '@shared/language/translate';
import { STYLES } from '../word/styles';

const SHADE = { fill: 'EEF1F6' };

const note = (text: string): Paragraph => new Paragraph({ text, style: 'Note' });

function cell(
  lines: string | string[],
  width: number,
  options: { isLabel?: boolean; columnSpan?: number } = {},
): TableCell {
  const { isLabel = false, columnSpan } = options;
  return new TableCell({
    width: { size: width, type: WidthType.DXA },
    margins: { top: 60, bottom: 60, left: 100, right: 100 },
    shading: isLabel ? SHADE : undefined,
    columnSpan,
    children: [lines]
      .flat()
      .map((text) => new Paragraph({ style: 'TableText', children: [new TextRun({ text, bold: isLabel })] })),
  });
}

/** The widths are in twips, and add up to the width of an A4 page between its margins. */
function tableWithHeader(widths: number[], header: string[], values: (string | string[])[]): Table {
  const row = (texts: (string | string[])[], isLabel: boolean): TableRow =>
    new TableRow({
      tableHeader: isLabel || undefined,
      children: texts.map((text, at) => cell(text, widths[at] ?? 0, { isLabel })),
    });
  return new Table({ columnWidths: widths, rows: [row(header, true), row(values, false)] });
}

function tableOfPairs(pairs: [label: string, value: string][]): Table {
  const rows = pairs.map(
    ([label, value]) => new TableRow({ children: [cell(label, 2200, { isLabel: true }), cell(value, 6826)] }),
  );
  return new Table({ columnWidths: [2200, 6826], rows });
}

function evidence(): Paragraph[] {
  return [
    new Paragraph('{#notes}'),
    note('{caption} {text}'),
    new Paragraph('{/notes}'),
    new Paragraph('{#pictures}'),
    new Paragraph('{picture}'),
    note('{caption}'),
    new Paragraph('{/pictures}'),
  ];
}

export function starterTemplate(): Promise<Buffer> {
  const children = [
    new Paragraph({ text: '{title}', heading: HeadingLevel.TITLE }),
    new Paragraph('{description}'),
    note('{authors} · {date}'),
    tableWithHeader(
      [1806, 1805, 1805, 1805, 1805],
      [t('Cases'), t('Passed'), t('Failed'), t('Blocked'), t('Not run')],
      ['{total}', '{passed}', '{failed}', '{blocked}', '{not_run}'],
    ),
    new Paragraph({ text: t('Summary'), heading: HeadingLevel.HEADING_1 }),
    tableWithHeader(
      [1100, 3726, 1600, 2600],
      ['ID', t('Case'), t('Status'), t('Actual result')],
      ['{#cases}{id}', '{title}', '{status}', '{actual}{/cases}'],
    ),
    note('{verdict}'),
    new Paragraph('{#cases}'),
    new Paragraph({ text: '{number}. {title}', heading: HeadingLevel.HEADING_1, pageBreakBefore: true }),
    note('{field:Section}'),
    tableOfPairs([
      [t('Status'), '{status}'],
      [t('Run by'), '{tester}'],
      [t('Executed'), '{date}'],
      ['{#fields}{name}', '{value}{/fields}'],
      [t('Sign-off'), '{signatures}'],
    ]),
    ...evidence(),
    new Paragraph('{#steps}'),
    new Paragraph({
      text: t('Step {number}: {action}', { number: '{number}', action: '{status}' }),
      heading: HeadingLevel.HEADING_2,
    }),
    tableWithHeader(
      [3226, 2900, 2900],
      [t('Action'), t('Expected'), t('Actual result')],
      [['{action}', '{data}'], '{expected}', '{actual}'],
    ),
    new Paragraph({ style: 'Gap' }),
    ...evidence(),
    new Paragraph('{/steps}'),
    new Paragraph('{/cases}'),
  ];
  const headers = { default: new Header({ children: [note('{organisation}')] }) };
  const footers = { default: new Footer({ children: [note('{title}')] }) };
  return Packer.toBuffer(new Document({ styles: STYLES, sections: [{ headers, footers, children }] }));
}

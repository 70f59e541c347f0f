// Builds small Word documents for the tests of the plan importer.
import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';

const isXml = (content) => content.startsWith('<');

export const run = (text, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;

/** `content` is plain text, or the XML of runs. */
export const paragraph = (content, properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${isXml(content) ? content : run(content)}</w:p>`;

/** A cell is plain text, the XML of paragraphs and tables, or a pair of either and the cell's properties. */
export function table(...rows) {
  const cell = ([content, properties = '']) =>
    `<w:tc><w:tcPr>${properties}</w:tcPr>${isXml(content) ? content : paragraph(content)}</w:tc>`;
  const row = (cells) => `<w:tr>${cells.map((each) => cell([each].flat())).join('')}</w:tr>`;
  return `<w:tbl>${rows.map(row).join('')}</w:tbl>`;
}

const level = (depth, format, pattern) =>
  `<w:lvl w:ilvl="${depth}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${pattern}"/></w:lvl>`;

/** List 2 restarts list 1. The style `Kapitel` is based on a heading, and `Verzeichnis1` is for contents. */
export const wordParts = (body) => ({
  '[Content_Types].xml': '<Types><Default Extension="xml"/></Types>',
  'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>`,
  'word/styles.xml': `<w:styles>
    <w:style w:styleId="Verzeichnis1"><w:name w:val="toc 1"/></w:style>
    <w:style w:styleId="berschrift2"><w:pPr><w:outlineLvl w:val="1"/></w:pPr></w:style>
    <w:style w:styleId="Kapitel"><w:basedOn w:val="berschrift2"/></w:style>
  </w:styles>`,
  'word/numbering.xml': `<w:numbering>
    <w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerLetter', '%2)')}</w:abstractNum>
    <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
    <w:num w:numId="2">
      <w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>
    </w:num>
  </w:numbering>`,
  'word/_rels/document.xml.rels': `<Relationships>
    <Relationship Id="shot" Type="x/image" Target="media/shot.png"/>
    <Relationship Id="link" Type="x/hyperlink" Target="https://example.com/7" TargetMode="External"/>
  </Relationships>`,
  'word/media/shot.png': 'picture',
});

export function wordFile(parts) {
  const zip = new yazl.ZipFile();
  for (const [path, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), path);
  zip.end();
  return buffer(zip.outputStream);
}

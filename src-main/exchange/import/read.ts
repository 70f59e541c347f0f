import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { ExhibitError, messageOf } from '@shared/errors';
import { asObject, isArray, type JsonObject, parseJson } from '@shared/json';
import { assertBytes, LIMITS } from '@shared/limits';
import { detectEncoding } from '@shared/text-decoding';
import { decodeAs } from '@shared/unicode-text';
import { fileSource, readAll } from '../../archive/byte-source';
import { mapConcurrently } from '../../archive/pacing';
import { readAllure } from './allure';
import { Attachments } from './attachments';
import { readCsv } from './csv';
import { readHar } from './har';
import { readJUnit } from './junit';
import type { ImportOptions, ImportPlan } from './plan';
import { readPlaywright } from './playwright';

const ALLURE_RESULT = '-result.json';

const unusable = (code: string, message: string): ExhibitError => new ExhibitError('usage', code, message);

/** Reads a report, a recording, a test plan or a folder of results, told by its content. */
export async function readImport(source: string, options: ImportOptions = {}): Promise<ImportPlan> {
  const path = resolve(source);
  const isFolder = (await stat(path).catch(() => null))?.isDirectory() ?? false;
  const attachments = new Attachments([
    isFolder ? path : dirname(path),
    ...(options.workingFolder ? [options.workingFolder] : []),
  ]);
  const plan = await (isFolder
    ? readFolder(path, attachments, options)
    : readFile(path, attachments, options));
  if (plan.cases.length === 0)
    throw unusable(
      'nothing-to-import',
      `${basename(path)} holds no ${plan.isRequests ? 'requests' : 'tests'} to import.`,
    );
  return plan;
}

async function readFile(path: string, attachments: Attachments, options: ImportOptions): Promise<ImportPlan> {
  const name = basename(path);
  const { text, notes } = await readText(path, options);
  const start = text.trimStart().slice(0, 20);
  let plan: ImportPlan;
  if (start.startsWith('<')) plan = await readJUnit(text, name, attachments);
  else if (!/^\{\s*("|\}|$)/.test(start)) plan = readCsv(text, name, options);
  else {
    const json = objectIn(text, name);
    if (isArray(asObject(json.log).entries)) plan = readHar(asObject(json.log), options);
    else if (isArray(json.suites)) plan = await readPlaywright(json, attachments);
    else if (name.endsWith(ALLURE_RESULT)) plan = await readAllure([json], [], attachments);
    else throw unusable('unknown-format', `${name} is JSON, but neither a HAR file nor a Playwright report.`);
  }
  return { ...plan, notes: [...notes, ...plan.notes] };
}

async function readFolder(
  folder: string,
  attachments: Attachments,
  options: ImportOptions,
): Promise<ImportPlan> {
  const names = (await readdir(folder)).sort();
  const each = <T>(suffix: string, read: (path: string) => Promise<T>): Promise<T[]> =>
    mapConcurrently(
      names.filter((name) => name.endsWith(suffix)),
      1,
      (name) => (options.signal?.throwIfAborted(), read(join(folder, name))),
    );
  const json = async (path: string): Promise<JsonObject> =>
    objectIn((await readText(path, options)).text, basename(path));

  const results = await each(ALLURE_RESULT, json);
  if (results.length > 0) return readAllure(results, await each('-container.json', json), attachments);
  // Surefire writes a file for each class.
  const reports = await each('.xml', async (path) =>
    readJUnit((await readText(path, options)).text, basename(path), attachments),
  );
  if (reports.length === 0)
    throw unusable(
      'unknown-format',
      `The folder ${basename(folder)} holds neither Allure results nor JUnit XML.`,
    );
  return { format: 'JUnit XML', cases: reports.flatMap(({ cases }) => cases), notes: attachments.notes };
}

function objectIn(text: string, name: string): JsonObject {
  try {
    return asObject(parseJson(text, name).value);
  } catch (error) {
    throw unusable('malformed-json', messageOf(error));
  }
}

async function readText(
  path: string,
  { encoding: chosen }: ImportOptions,
): Promise<{ text: string; notes: string[] }> {
  const name = basename(path);
  const source = await fileSource(path);
  assertBytes(source.size, LIMITS.allJsonBytes, name);
  const bytes = await readAll(source);
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4)))
    throw unusable(
      'unknown-format',
      `${name} is a workbook or an archive: save the plan as CSV, or unpack the results.`,
    );

  const detected = detectEncoding(bytes);
  const isGuess = chosen === undefined && !detected.startsWith('utf');
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  const encoding = chosen ?? (isGuess ? (declared ?? detected) : detected);
  try {
    // A file that was saved twice may have two marks; DOS ended files with Ctrl+Z.
    const text = decodeAs(encoding, bytes)
      .replace(/^\ufeff+/, '')
      .replace(/\cZ\s{0,2}$/, '');
    return {
      text,
      notes:
        isGuess && !declared
          ? [
              `${name} is not Unicode, and was read as ${encoding}. If letters look wrong, save it as UTF-8 or give --encoding.`,
            ]
          : [],
    };
  } catch {
    throw unusable('unknown-encoding', `${encoding} is not an encoding that Exhibit knows.`);
  }
}

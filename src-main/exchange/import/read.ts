import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf } from '@shared/errors';
import { asObject, isArray, type JsonObject, parseJson } from '@shared/json';
import { mapConcurrently } from '../../archive/pacing';
import { readAllure } from './allure';
import { Attachments } from './attachments';
import { readCsv } from './csv';
import { readHar } from './har';
import { readJUnit } from './junit';
import type { ImportOptions, ImportPlan } from './plan';
import { readPlaywright } from './playwright';
import { readText, unusable } from './read-text';

const ALLURE_RESULT = '-result.json';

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
    else if (name.toLowerCase().endsWith(ALLURE_RESULT)) plan = await readAllure([json], [], attachments);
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
  const notes: string[] = [];
  const each = <T>(suffix: string, parse: (text: string, name: string) => T | Promise<T>): Promise<T[]> =>
    mapConcurrently(
      names.filter((name) => name.toLowerCase().endsWith(suffix)),
      1,
      async (name) => {
        options.signal?.throwIfAborted();
        const read = await readText(join(folder, name), options);
        notes.push(...read.notes);
        return parse(read.text, name);
      },
    );
  const noted = (plan: ImportPlan): ImportPlan => ({ ...plan, notes: [...notes, ...plan.notes] });

  const results = await each(ALLURE_RESULT, objectIn);
  if (results.length > 0)
    return noted(await readAllure(results, await each('-container.json', objectIn), attachments));
  // Surefire writes a file for each class.
  const reports = await each('.xml', (text, name) => readJUnit(text, name, attachments));
  if (reports.length === 0)
    throw unusable(
      'unknown-format',
      `The folder ${basename(folder)} holds neither Allure results nor JUnit XML.`,
    );
  return noted({
    format: 'JUnit XML',
    cases: reports.flatMap(({ cases }) => cases),
    notes: attachments.notes,
  });
}

function objectIn(text: string, name: string): JsonObject {
  try {
    return asObject(parseJson(text, name).value);
  } catch (error) {
    throw unusable('malformed-json', messageOf(error));
  }
}

import { stripVTControlCharacters } from 'node:util';
import type { DateOrder } from '@shared/exchange';
import { asNumber, asText, type Json } from '@shared/json';
import { PLAIN_TEXT } from '@shared/media-types';
import type { CaseStatus } from '@shared/package-view';
import { localTimestamp, parseTimestamp } from '@shared/time';
import { bufferSource, type ByteSource } from '../../archive/byte-source';

export interface PlannedItem {
  content: ByteSource;
  type?: string;
  filename?: string;
  caption?: string;
}

export interface PlannedCase {
  title: string;
  status: CaseStatus;
  executedAt?: string;
  /** By the name of the field. */
  values: [string, string][];
  items: PlannedItem[];
}

/** What a source holds, before any package is involved. */
export interface ImportPlan {
  format: string;
  cases: PlannedCase[];
  /** Each of `cases` is one HTTP request, and they all go into a single case. */
  isRequests?: boolean;
  /** The fields of a test plan, which are defined even where no row has a value. */
  fields?: string[];
  notes: string[];
}

export interface ImportOptions {
  dateOrder?: DateOrder;
  encoding?: string;
  keepCredentials?: boolean;
  /** Besides the report's own folder, the one other place that attachments are read from. */
  workingFolder?: string;
  signal?: AbortSignal;
}

/** Nothing for empty text. A terminal's colour codes are taken out. */
export function textItem(caption: string, text: string, type = PLAIN_TEXT): PlannedItem[] {
  const plain = stripVTControlCharacters(text)
    .replace(/^\s*\n/, '')
    .trimEnd();
  return plain === '' ? [] : [{ caption, type, content: bufferSource(Buffer.from(plain)) }];
}

/** A time without an offset is taken as this machine's. */
export function timeOf(value: string | number | null | undefined): string | undefined {
  if (typeof value === 'string' && parseTimestamp(value)) return value;
  const date = new Date(value ?? Number.NaN);
  return date.getFullYear() > 1970 && date.getFullYear() < 10_000 ? localTimestamp(date) : undefined;
}

/** A status as runners spell it, whatever a converter has done to its case and spacing. */
export function keywordOf(value: Json | undefined): string {
  return asText(value).trim().toLowerCase();
}

/** Some writers put numbers in quotes. */
export function numberOf(value: Json | undefined): number | null {
  return /^\d+$/.test(asText(value)) ? Number(asText(value)) : asNumber(value);
}

export interface Step {
  title: string;
  isFailed: boolean;
  steps: Step[];
}

export function stepsItem(steps: readonly Step[], caption = 'Steps'): PlannedItem[] {
  const lines = (list: readonly Step[], indent: string): string[] =>
    list.flatMap((step, at) => [
      `${indent}${at + 1}. ${step.title}${step.isFailed ? '  [failed]' : ''}`,
      ...lines(step.steps, `${indent}    `),
    ]);
  return textItem(caption, lines(steps, '').join('\n'));
}

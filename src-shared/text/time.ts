import { currentLanguage } from '../language/language';

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

export interface RecordedTime {
  /** The tester's local time, such as `2026-03-02T10:14:07`. */
  wallClock: string;
  /** The offset from UTC, such as `+05:30`. */
  offset: string;
}

/**
 * Splits an RFC 3339 timestamp into local time and UTC offset. Returns null if the text is not such a
 * timestamp, or names a day that does not exist.
 */
export function parseTimestamp(timestamp: string): RecordedTime | null {
  const [, day, time, , zone] = TIMESTAMP.exec(timestamp) ?? [];
  if (!day || !time || !zone) return null;
  const wallClock = `${day}T${time}`;
  const offset = zone.toUpperCase() === 'Z' ? '+00:00' : zone;
  const exists = !Number.isNaN(Date.parse(wallClock + offset));
  return exists && new Date(`${wallClock}Z`).toISOString().startsWith(day) ? { wallClock, offset } : null;
}

/**
 * Formats a date as an RFC 3339 timestamp with this machine's UTC offset, so that readers elsewhere see the
 * tester's time of day.
 */
export function localTimestamp(date: Date = new Date()): string {
  const minutes = -date.getTimezoneOffset();
  const wallClock = new Date(date.getTime() + minutes * 60_000).toISOString().slice(0, 19);
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `${wallClock}${minutes < 0 ? '-' : '+'}${offset}`;
}

/** A cache of date formatters, because creating one takes far longer than using it. */
const formats = new Map<string, Intl.DateTimeFormat>();

/**
 * Formats a time in the reader's locale, keeping its recorded offset. Text that is not a time is returned
 * unchanged.
 */
export function formatTimestamp(
  timestamp: string,
  locale = currentLanguage().locale,
  timeStyle: 'short' | 'medium' = 'short',
): string {
  const time = parseTimestamp(timestamp);
  if (!time) return timestamp;
  const key = `${locale ?? ''} ${timeStyle}`;
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle, timeZone: 'UTC' });
  formats.set(key, format);
  return `${format.format(new Date(`${time.wallClock}Z`))} (${formatOffset(time.offset)})`;
}

/**
 * Formats the time at which evidence was captured. It includes seconds, so that consecutive screenshots can
 * be told apart.
 */
export function formatCaptureTime(timestamp: string, locale?: string): string {
  return formatTimestamp(timestamp, locale, 'medium');
}

export function formatOffset(offset: string): string {
  return offset.endsWith('00:00') ? 'UTC' : `UTC${offset}`;
}

import { isUtf8 } from 'node:buffer';
import { maskCredentials } from '@shared/credentials';
import { joinPair } from '@shared/http-pair';
import { asArray, asObject, asObjects, asString, asText, type JsonObject } from '@shared/json';
import { HTTP_PAIR } from '@shared/media-types';
import { formatBytes, plural, shorten } from '@shared/wording';
import { bufferSource } from '../../archive/byte-source';
import { declaredType } from './attachments';
import {
  type ImportOptions,
  type ImportPlan,
  numberOf,
  type PlannedCase,
  type PlannedItem,
  timeOf,
} from './plan';

export function readHar(log: JsonObject, { keepCredentials }: ImportOptions): ImportPlan {
  let maskedCount = 0;
  const mask = (content: string): string => (keepCredentials ? content : maskCredentials(content).masked);

  const cases = asArray(log.entries).map((entry): PlannedCase => {
    const [request, response] = [asObject(asObject(entry).request), asObject(asObject(entry).response)];
    const { text: body, encoding, mimeType } = asObject(response.content);
    const bytes = Buffer.from(asText(body), encoding === 'base64' ? 'base64' : 'utf8');
    const isText = isUtf8(bytes) && !bytes.includes(0);
    const status = numberOf(response.status) ?? 0;
    const target = `${asText(request.method)} ${asText(request.url)}`;

    const pair = joinPair(
      message(`${target} ${versionOf(request)}`, request, requestBody(asObject(request.postData))),
      status > 0
        ? message(
            `${versionOf(response)} ${status} ${asText(response.statusText)}`.trim(),
            response,
            isText ? bytes.toString() : `[${formatBytes(bytes.length)} of binary content, in the next item]`,
          )
        : '',
    );
    const masked = mask(pair);
    if (masked !== pair) maskedCount++;
    const title = `${shorten(mask(target), 200)} → ${status > 0 ? status : 'no response'}`;
    const items: PlannedItem[] = [
      { type: HTTP_PAIR, caption: title, content: bufferSource(Buffer.from(masked)) },
    ];
    if (!isText)
      items.push({
        type: declaredType(asString(mimeType)),
        caption: 'Body of the response',
        content: bufferSource(bytes),
      });
    return {
      title,
      status: null,
      executedAt: timeOf(asString(asObject(entry).startedDateTime)),
      values: [],
      items,
    };
  });
  const notes =
    maskedCount > 0
      ? [
          `Credentials are masked in ${plural(maskedCount, 'request')}. Look the rest over: not every secret can be recognised.`,
        ]
      : [];
  return { format: 'HAR', isRequests: true, cases, notes };
}

function versionOf({ httpVersion }: JsonObject): string {
  const version = asText(httpVersion)
    .toUpperCase()
    .replace(/^H(\d)$/, 'HTTP/$1');
  return version.startsWith('HTTP/') ? version : 'HTTP/1.1';
}

function requestBody({ text: body, params }: JsonObject): string {
  return (
    asString(body) ??
    asObjects(params)
      .map(({ name, value }) => `${asText(name)}=${asText(value)}`)
      .join('&')
  );
}

function message(startLine: string, { headers }: JsonObject, body: string): string {
  // Browsers join repeated headers, such as cookies, with a line break.
  const lines = asObjects(headers).flatMap(({ name, value }) =>
    asText(value)
      .split(/\r?\n/)
      .map((part) => `${asText(name)}: ${part}`),
  );
  return [startLine, ...lines, '', body].join('\r\n');
}

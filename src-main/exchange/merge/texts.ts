// Reads and rewrites the texts in a package's JSON files in which a secret can be masked.
import { asArray, asObject, isObject, type Json, type JsonObject, setIn } from '@shared/json';
import { replaceAt } from '../../formats/evp/edits/text-edits';
import type { CaseContent, EvpDocument } from '../../formats/evp/model/document';
import { valueOf } from '../../formats/evp/model/evidence-value';
import { stepOf, withStep } from '../../formats/evp/model/steps';
import { toStoredStep } from '../../formats/evp/model/stored-step';
import { type JsonText, jsonTexts } from '../../reading/texts/json-texts';
import { CASE_FILE, EVIDENCE, MANIFEST_FILE } from '../../reading/texts/layouts';
import type { PlacedText } from './masks';
import { isSame } from './three-way';

type Rewrite = (text: string, place: string) => string;
type Head = Pick<EvpDocument, 'head'>;

/** Applies `rewrite` to every text of a case. Returns the same object if no text changes. */
export function rewriteCaseTexts(json: JsonObject, rewrite: Rewrite): JsonObject {
  const texts = jsonTexts(json, CASE_FILE, (path) => ({ in: 'case-file', path }));
  const result = asObject(rewriteTexts(json, texts, '', rewrite));
  const old = asArray(result.evidence);
  const evidence = old.map((element, index) => rewriteEvidence(element, `evidence/${index}`, rewrite));
  return evidence.every((element, index) => element === old[index]) ? result : { ...result, evidence };
}

/** Applies `rewrite` to every text of the manifest. Returns the same object if no text changes. */
export function rewriteHeadTexts({ head }: Head, rewrite: Rewrite): JsonObject {
  const texts = jsonTexts(head, MANIFEST_FILE, (path) => ({ in: 'manifest', path }));
  return asObject(rewriteTexts(head, texts, '', rewrite));
}

export function textsOfCase({ json }: CaseContent): PlacedText[] {
  return collect((rewrite) => rewriteCaseTexts(json, rewrite));
}

export function textsOfHead(head: Head): PlacedText[] {
  return collect((rewrite) => rewriteHeadTexts(head, rewrite));
}

export function textsOfPackage(document: EvpDocument): PlacedText[] {
  return collect((rewrite) => {
    rewriteHeadTexts(document, rewrite);
    for (const { id, json } of document.cases)
      rewriteCaseTexts(json, (text, place) => rewrite(text, id + place));
  });
}

function collect(visit: (rewrite: Rewrite) => unknown): PlacedText[] {
  const texts: PlacedText[] = [];
  visit((text, place) => {
    texts.push({ place, text });
    return text;
  });
  return texts;
}

function rewriteEvidence(element: Json, place: string, rewrite: Rewrite): Json {
  const result = rewriteContent(element, place, rewrite);
  // Skip the item's `value` and the step fields that repeat its text, because `rewriteContent` has already
  // rewritten them.
  const step = stepOf(result);
  const stepTexts = new Set(Object.values(step ? toStoredStep(step) : {}));
  const texts = jsonTexts(result, EVIDENCE, (path) => ({ in: 'case-file', path })).filter(
    ({ path, text }) => path[0] !== 'value' && !(path[1] === 'step' && stepTexts.has(text)),
  );
  return rewriteTexts(result, texts, place, rewrite);
}

function rewriteContent(element: Json, place: string, rewrite: Rewrite): Json {
  if (!isObject(element)) return element;
  const old = stepOf(element);
  if (old) {
    const step = {
      action: rewrite(old.action, `${place}/action`),
      data: rewrite(old.data, `${place}/data`),
      expected: rewrite(old.expected, `${place}/expected`),
      actual: rewrite(old.actual, `${place}/actual`),
      status: old.status,
    };
    return isSame(step, old) ? element : withStep(element, step);
  }
  const value = valueOf(element);
  return value.form === 'plain' ? setIn(element, ['value'], `plain:${rewrite(value.text, place)}`) : element;
}

function rewriteTexts(json: Json, texts: JsonText[], place: string, rewrite: Rewrite): Json {
  return texts
    .filter(({ storage, isEncoded }) => storage.in !== 'fixed' && !isEncoded)
    .reduce((result, { path, text }) => {
      const rewritten = rewrite(text, `${place}/${path.join('/')}`);
      return rewritten === text ? result : replaceAt(result, path, rewritten);
    }, json);
}

// The words that plans use, in English, German, Spanish, Portuguese, French, Italian, Dutch, Polish, Russian and Japanese.
import { PRECONDITION_NAMES, TEST_DATA_NAMES } from '@shared/package/case-notes';
import type { CaseStatus } from '@shared/package/package-view';
import { keyOf, rankIn, words } from '@shared/text/header-patterns';

/** The known header names for each kind of column, best match first. */
export const HEADERS = {
  title: words(`title, test case title, test title, case title, test case name, test name, test summary,
    test case summary, Titel, Testfallname, título, título del caso*, título do caso*, nombre del caso*, nome do caso*,
    titre, titolo, tytuł, название*, заголовок, наименование, タイトル, テストケース名`),
  /**
   * Headers that may name the title column, but also a column of groups or descriptions. Such a column counts
   * as the title only if it has enough distinct values.
   */
  likelyTitle:
    words(`test case, test cases, summary, scenario, name, test scenario, test, case, Testfall, Bezeichnung,
    nombre, nome, nom, naam, nazwa, escenario, cenário, scénario, Szenario, caso de prueba*, caso de teste, cas de test,
    caso di test, testgeval, przypadek testowy, тест кейс, сценарий, テストケース, テスト項目, 項目, test case description,
    test description, test scenario description, test objective, objective, description, descripción, descrição,
    Beschreibung, описание, *test cases`),
  status:
    words(`status, result, test status, test result, outcome, pass fail, *status, status*, *pass fail*, results,
    verdict, Ergebnis, Testergebnis, estado*, resultado, resultados, résultat, statut, stato, esito, resultaat, wynik,
    статус, результат, 結果, ステータス, 合否, 判定`),
  date: words(`executed, executed at, executed on, execution time, execution date, execution date time, run date,
    test date, date, tested on, date tested, date executed, Datum, Testdatum, fecha, fecha de ejecución,
    data de execução, дата, 実施日, 日付`),
  action:
    words(`steps step, step action*, steps actions, test script step by step step, action, actions, test steps,
    test case steps, step description, test step description, steps, test step, step, step details, steps to*, test procedure, procedure,
    Aktion, Testschritt*, Schritt*, paso*, acción, acciones, passo*, ação, étape*, azione, stap*, actie, krok*, шаг*,
    действие, действия, 手順, *手順, 操作*`),
  expected:
    words(`steps expected result, step expected*, steps result, *expected result*, expected*, erwartet*, Soll*,
    resultado esperado, resultados esperados, résultat attendu, résultats attendus, risultato atteso,
    verwacht resultaat, oczekiwany*, ожидаемый*, 期待*, 想定結果`),
  actual:
    words(`*actual result*, actual*, observed*, tatsächlich*, Ist, Ist Ergebnis, resultado obtenido, resultado real,
    resultado actual, resultado obtido, résultat obtenu, risultato effettivo, werkelijk resultaat, rzeczywisty*,
    фактический*, 実際*`),
  id: words(`test case id, tc id, test id, case id, id, issue id, issue key, key, v2 id, test case no, tc no, tc,
    identificador, Testfall id`),
  number: words(`step no, step number, step position, step, test step, Schritt, paso, no, nr, nro, n°`),
  tester: words('tester, tested by, executed by, run by'),
  data: TEST_DATA_NAMES,
  preconditions: PRECONDITION_NAMES,
  /** Headers that have no role, but help to identify the header row. */
  other:
    words(`priority, severity, module, section, suite, feature, type, issue type, work item type, tester, owner,
    comment*, notes, remarks, tags, labels, references, requirement*, Priorität,
    prioridad*, módulo, приоритет, 優先度, 備考`),
};

export function isKnownHeader(cell: string): boolean {
  return Object.values(HEADERS).some((names) => rankIn(names, cell) >= 0);
}

/** Returns what a header or a form's label stands for, or undefined if it is unknown. */
export function roleOfLabel(label: string): keyof typeof HEADERS | undefined {
  return (Object.keys(HEADERS) as (keyof typeof HEADERS)[]).find((role) => rankIn(HEADERS[role], label) >= 0);
}

const STATUS_WORDS = new Map<string, CaseStatus>(
  (
    [
      [
        'pass',
        `pass, passed, ok, okay, success, successful, yes, true, ✓, ✔, ✅, 🟢, ○, bestanden, erfolgreich, i.O., pasó, pasado,
        aprobado, exitoso, passou, aprovado, réussi, superato, geslaagd, zaliczony, пройден, успешно, 合格, 成功`,
      ],
      [
        'fail',
        `fail, failed, failure, nok, not ok, ng, ko, error, no, false, not passed, ✗, ✘, ❌, 🔴, ×, fehlgeschlagen,
        nicht bestanden, n.i.O., falló, fallido, fallado, falhou, reprovado, échoué, échec, fallito, mislukt, niezaliczony,
        провален, не пройден, 不合格, 失敗`,
      ],
      [
        'blocked',
        'blocked, block, ⛔, 🚫, blockiert, bloqueado, bloqué, bloccato, geblokkeerd, zablokowany, заблокирован, ブロック',
      ],
      [
        null,
        `not run, no run, none, to do, untested, not tested, not executed, unexecuted, not started, skip, skipped, pending, open,
        n/a, offen, pendiente, no ejecutado, não executado, 未実施`,
      ],
    ] as const
  ).flatMap(([status, list]) => list.split(',').map((word): [string, CaseStatus] => [keyOf(word), status])),
);

/**
 * Reads a status from a cell. Returns undefined if the word is unknown, or if a symbol and a word contradict
 * each other.
 */
export function statusOfWord(cell: string): CaseStatus | undefined {
  const parts = keyOf(cell.slice(0, 80)).match(/\p{S}|\P{S}+/gu) ?? [];
  if (parts.length === 0) return cell.includes('?') ? undefined : null;
  const [first, ...others] = new Set(parts.map((part) => STATUS_WORDS.get(part)));
  return others.length > 0 || cell.includes('?') ? undefined : first;
}

// Finds what a tester needs to know before running a case. The format has no place for preconditions or for
// a whole case's test data, so they are ordinary fields, which are recognised by their names.
import { rankIn, words } from '../text/header-patterns';
import { type CaseSummary, type FieldDefinition, valueOf } from './package-view';

export const PRECONDITION_NAMES = words(`precondition*, prerequisite*, Vorbedingung*, Voraussetzung*,
  precondici*, pré condiç*, pré requis*, precondizion*, warunki wstępne, предуслови*, 前提条件, 事前条件,
  prérequis*, prerequisit*, condiciones previas, randvoorwaarde*, предварительные условия, передумов*, 前置条件, 预置条件,
  前置條件, 사전 조건, 전제 조건, เงื่อนไขก่อน*, เงื่อนไขเบื้องต้น, điều kiện tiên quyết, tiền điều kiện, prasyarat, prakondisi,
  kondisi awal, ön koşul*, warunek wstępny, given`);

export const TEST_DATA_NAMES = words(`*test data, data, input, steps data, Testdaten, datos de*, dados de*,
  тестовые данные, テストデータ, input data, test input, données de test, jeu de données, dati di test, testgegevens,
  dane testowe, входные данные, тестові дані, 入力値, 测试数据, 输入数据, 測試資料, 테스트 데이터, 입력값, ข้อมูลทดสอบ,
  dữ liệu kiểm thử, dữ liệu test, dữ liệu đầu vào, data uji, data masukan, test verisi`);

/** A case's preconditions and test data. Each is an empty string if the case has none. */
export interface CaseNotes {
  preconditions: string;
  data: string;
}

/** Returns a case's preconditions and test data. The values of several matching fields are joined as lines. */
export function caseNotes(summary: CaseSummary, fields: readonly FieldDefinition[]): CaseNotes {
  const textOf = (names: readonly RegExp[]): string =>
    fields
      .filter(({ name }) => rankIn(names, name) >= 0)
      .map(({ id }) => valueOf(summary, id).trim())
      .filter(Boolean)
      .join('\n');
  return { preconditions: textOf(PRECONDITION_NAMES), data: textOf(TEST_DATA_NAMES) };
}

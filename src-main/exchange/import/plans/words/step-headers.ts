// The headers of columns that hold steps. Each list has the best match first.
import { words } from '@shared/text/header-patterns';

export const STEP_HEADERS = {
  action:
    words(`steps step, step action*, steps actions, test script step by step step, action, actions, test steps,
    test case steps, step description, test step description, steps, test step, step, step details, steps to*,
    test procedure, procedure, Aktion, Testschritt*, Schritt*, paso*, acción, acciones, passo*, ação, étape*, azione,
    stap*, actie, krok*, шаг*, действие, действия, 手順, *手順, 操作*, steps description, execution steps,
    test execution steps, testing steps, detailed steps, reproduction steps, repro steps, test action, user action,
    test case procedure, test instructions, instructions, how to test, test script, Vorgehen, Vorgehensweise,
    Wie wird getestet, Wie testen,
    Durchführung, Testablauf, Ablauf, procedimiento*, procedimento*, etapas, ações, déroulement, procédure de test,
    passi, teststap*, czynności, тестовые шаги, описание шага, описание шагов, последовательность действий, кроки*, テスト方法, 確認方法,
    测试步骤, 执行步骤, 用例步骤, 步骤描述, 步骤, 测试过程, 测试方法, 測試步驟, 執行步驟, 步驟, 테스트 절차, 테스트 단계, 수행 절차,
    테스트 방법, 절차, 단계, ขั้นตอน*, วิธีการทดสอบ, các bước*, bước thực hiện, bước kiểm thử, thao tác, langkah*,
    prosedur*, tahapan*, test adımları, test adımı, adımlar, adım, *ステップ, when`),
  expected:
    words(`steps expected result, step expected*, steps result, *expected result*, expected*, erwartet*, Soll*,
    resultado esperado, resultados esperados, résultat attendu, résultats attendus, risultato atteso,
    verwacht resultaat, oczekiwany*, ожидаемый*, 期待*, 想定結果, expect result, excepted result, expectation,
    exp result, result expected, desired result, anticipated result, pass criteria, Erwartung, *esperado, *esperados,
    *esperada, *attendu, *attendus, risultati attesi, verwachte*, oczekiwane*, spodziewany*, ожидаемые*, ожидание,
    очікуван*, 予想結果, 想定される結果, 预期*, 期望*, 预测结果, 預期*, 기대*, 예상 결과, *ที่คาดหวัง, *ที่คาดว่า*, *mong đợi,
    *mong muốn, kết quả dự kiến, kết quả kỳ vọng, *diharapkan, hasil harapan, ekspektasi*, beklenen*, then`),
  actual:
    words(`*actual result*, actual*, observed*, tatsächlich*, Ist, Ist Ergebnis, resultado obtenido, resultado real,
    resultado actual, resultado obtido, résultat obtenu, risultato effettivo, werkelijk resultaat, rzeczywisty*,
    фактический*, 実際*, obtained result, real result, result actual, Ist Verhalten, resultados obtenidos,
    resultados obtidos, resultado atual, résultats obtenus, résultat réel, résultat observé, résultat constaté,
    risultato ottenuto, otrzymany*, aktualny rezultat, aktualny wynik, фактичний*, полученный результат, 实际*, 實際*,
    실제*, ผลลัพธ์จริง, ผลลัพธ์ที่ได้*, ผลที่ได้*, *ที่เกิดขึ้นจริง, kết quả thực*, hasil aktual, hasil yang didapat*,
    hasil sebenarnya, hasil nyata, gerçekleşen*, gerçek sonuç`),
  /** The number of a step, or of a row. */
  number:
    words(`step no, step number, step position, step, test step, Schritt, paso, no, nr, nro, n°, test step no,
    step id, Schritt Nr, passo, étape, stap, krok, шаг, номер шага, 步骤编号, 步骤, bước, adım no, s no, sr no, sl no,
    serial no, sn, number, Nummer, número, lp, номер, no п/п, 項番, 番号, 序号, 序號, 번호, 순번, ลำดับ*, stt, nomor, sıra no`),
};

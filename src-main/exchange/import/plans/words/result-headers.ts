// The headers of columns that say how, when and by whom a case was run. Each list has the best match first.
import { words } from '@shared/text/header-patterns';

/** Headers that leave no doubt that a column holds the date of the test. */
export const CERTAIN_DATE_HEADERS = words(`executed, executed at, executed on, execution time, execution date,
  execution date time, run date, test date, date, tested on, date tested, date executed, Datum, Testdatum, fecha,
  fecha de ejecución, data de execução, дата, 実施日, 日付`);

export const RESULT_HEADERS = {
  status:
    words(`status, result, test status, test result, outcome, pass fail, *status, status*, *pass fail*, results,
    verdict, Ergebnis, Testergebnis, estado*, resultado, resultados, résultat, statut, stato, esito, resultaat, wynik,
    статус, результат, 結果, ステータス, 合否, 判定, run result, execution result, final result, test outcome,
    passed failed, pass or fail, p/f, ok/nok, ok/ng, ok/ko, Bewertung, resultado de la prueba, resultado do teste,
    situação, état, statut du test, résultat du test, risultato, wynik testu, rezultat, статус тест*, результат тест*,
    テスト結果, 試験結果, 実施結果, 確認結果, 测试结果, 执行结果, 是否通过, 测试状态, 执行状态, 结果, 状态, 测试结论, 測試結果, 狀態,
    테스트 결과, 수행 결과, 결과, 상태, 판정, ผลการทดสอบ, ผลทดสอบ, สถานะ, ผ่าน/ไม่ผ่าน, trạng thái, kết quả, kết quả kiểm thử,
    kết quả test, đánh giá, hasil, hasil pengujian, hasil uji, kesimpulan, durum, sonuç, test sonucu`),
  date: [
    ...CERTAIN_DATE_HEADERS,
    ...words(`executed date, tested date, test execution date, date of execution, date of test, date run, last run,
      Ausführungsdatum, getestet am, fecha de prueba, data do teste, date d’exécution, date du test, data esecuzione,
      data wykonania, data testu, дата выполнения, дата тест*, дата проверки, テスト日, 試験日, 確認日, 执行日期, 测试日期,
      执行时间, 测试时间, 日期, 測試日期, 테스트 일자, 수행일, 수행 일자, 날짜, วันที่ทดสอบ, วันที่, ngày test, ngày kiểm thử,
      ngày thực hiện, tanggal, tanggal uji, tanggal pengujian, tarih, test tarihi`),
  ],
  tester:
    words(`tester, tested by, executed by, run by, tester name, test executed by, executor, qa name, qa tester,
    Testerin, Prüfer, getestet von, durchgeführt von, probador, probado por, ejecutado por, testador, testado por,
    executado por, testeur, testé par, exécuté par, eseguito da, getest door, testujący, wykonał, тестировщик,
    исполнитель, тестувальник, 実施者, テスト実施者, 試験者, 测试人, 测试人员, 测试者, 执行人, 执行者, 測試人員, 테스터, 수행자,
    ผู้ทดสอบ, người test, người kiểm thử, người thực hiện, penguji, diuji oleh, test eden`),
};

/** Headers of columns whose words look like results, but are about something other than running the test. */
export const NOT_RESULT_HEADERS =
  words(`*review*, *automat*, *approv*, bug*, defect*, issue status, fix*, design status,
  dev status, development status, requirement*, Freigabe*, revisi*, aprobaci*, ревью*, автоматиз*, レビュー*, 自動化*,
  评审*, 自动化*, 자동화*`);

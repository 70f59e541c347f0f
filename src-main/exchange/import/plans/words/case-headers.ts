// The headers of columns that name or describe a case. Each list has the best match first.
import { words } from '@shared/text/header-patterns';

export const CASE_HEADERS = {
  title: words(`title, test case title, test title, case title, test case name, test name, test summary,
    test case summary, Titel, Testfallname, título, título del caso*, título do caso*, nombre del caso*, nome do caso*,
    titre, titolo, tytuł, название*, заголовок, наименование, タイトル, テストケース名, case name, tc name, tc title,
    Testfalltitel, Testfallbezeichnung, nombre de la prueba, nome do teste, nom du cas*, nom du test, titre du cas*,
    titre du test, intitulé*, nome del test, nome del caso*, nazwa przypadku*, nazwa testu, tytuł testu,
    tytuł przypadku*, назва тест*, ケース名, テスト名, 用例标题, 用例名称, 测试用例名称, 测试用例标题, 测试标题, 案例名称, 标题,
    用例標題, 用例名稱, 測試案例名稱, 標題, 테스트 케이스명, 테스트명, 케이스명, 제목, ชื่อกรณีทดสอบ, ชื่อการทดสอบ, tên test case,
    tên ca kiểm thử, tên trường hợp*, tiêu đề, judul, judul test case, nama test case, nama kasus uji, başlık,
    test adı, test başlığı, test senaryosu adı`),
  /**
   * Headers that may name the title column, but also a column of groups or descriptions. Such a column counts
   * as the title only if it has enough distinct values.
   */
  likelyTitle:
    words(`test case, test cases, summary, scenario, name, test scenario, test, case, Testfall, Bezeichnung,
    nombre, nome, nom, naam, nazwa, escenario, cenário, scénario, Szenario, caso de prueba*, caso de teste, cas de test,
    caso di test, testgeval, przypadek testowy, тест кейс, сценарий, テストケース, テスト項目, 項目, test case description,
    test description, test scenario description, test objective, objective, description, descripción, descrição,
    Beschreibung, описание, *test cases, scenario name, scenario title, scenario description, tc description,
    case description, test case objective, test case scenario, test condition, test purpose, test item, use case,
    checklist, check, checkpoint, what to test, purpose, test idea, idea, идея,
    Testszenario, Testfallbeschreibung, Testziel, Prüfpunkt,
    Kurzbeschreibung, casos de prueba, escenario de prueba, descripción de*, objetivo*, prueba, casos de teste,
    cenário de teste, descrição d*, scénario de test, objectif*, libellé, descrizione, obiettivo, omschrijving,
    beschrijving, scenariusz, scenariusz testowy, opis, opis testu, cel testu, тестовый сценарий, тестовый случай,
    проверка, описание тест*, краткое описание, назва, опис, 試験項目, 確認項目, テスト内容, 試験内容, テスト観点, 確認内容,
    小項目, 概要, 测试用例, 用例描述, 测试点, 测试场景, 测试内容, 测试目的, 测试项, 测试项目, 用例说明, 功能点, 描述, 測試案例,
    測試項目, 測試內容, 測試目的, 테스트 케이스, 테스트 항목, 테스트 시나리오, 테스트 내용, 시나리오, 소분류, 설명, กรณีทดสอบ,
    หัวข้อทดสอบ, รายการทดสอบ, รายละเอียด, คำอธิบาย, trường hợp kiểm thử, ca kiểm thử, kịch bản*, mục đích*, mô tả,
    mô tả test case, nội dung*, kasus uji, skenario, skenario pengujian, skenario uji, deskripsi*, butir uji,
    test senaryosu, senaryo, senaryo adı, test tanımı, açıklama`),
  id: words(`test case id, tc id, test id, case id, id, issue id, issue key, key, v2 id, test case no, tc no, tc,
    identificador, Testfall id, test case number, test no, test number, case no, case number, test ref, Testfall Nr,
    Test Nr, Kennung, id caso*, id del caso*, id do caso*, id de prueba, código, identifiant, id du cas*, id test,
    identificativo, identyfikator, id testu, id przypadku*, идентификатор, номер тест*, id тест*, テストID, ケースID,
    テストケースID, テスト番号, 用例编号, 测试用例编号, 用例ID, 测试编号, 案例编号, 编号, 用例編號, 測試編號, 編號, 테스트 케이스 ID,
    테스트 ID, 케이스 ID, รหัสกรณีทดสอบ, รหัสทดสอบ, รหัส, mã kiểm thử, mã test case, mã tc, mã trường hợp*, mã,
    id kasus uji, id pengujian, kode, kode uji, senaryo no, test kodu`),
  /** Headers that have no role, but help to identify the header row. */
  other: words(`priority, severity, module, section, suite, feature, type, issue type, work item type, owner,
    comment*, notes, remarks, tags, labels, references, requirement*, Priorität, prioridad*, módulo, приоритет, 優先度,
    備考, note, remark, module name, sub module, component, category, test type, postcondition*, environment, browser,
    platform, version, author, created*, updated*, due*, assignee, assigned to, user story, story*, sprint, bug id,
    defect id, attachment*, screenshot*, evidence, Bemerkung*, Kommentar*, Modul, Nachbedingung*, comentario*,
    observaciones, observações, priorité, remarque*, priorità, prioriteit, opmerking*, priorytet, uwagi, komentarz,
    модуль, комментари*, примечани*, постуслови*, 大項目, 中項目, 機能, 优先级, 模块, 所属模块, 功能模块, 备注, 重要级别,
    用例类型, 優先級, 備註, 우선순위, 비고, 대분류, 중분류, หมายเหตุ, ghi chú, độ ưu tiên, chức năng, prioritas, keterangan,
    catatan, fitur, öncelik, notlar`),
};

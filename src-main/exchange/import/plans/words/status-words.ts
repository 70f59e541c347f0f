// The words and signs with which plans record a result.
import type { CaseStatus } from '@shared/package/package-view';

/** Words that speak of a test's result wherever they stand. */
export const RESULT_WORDS: [CaseStatus, string][] = [
  [
    'pass',
    `pass, passed, pased, passs, passes, ok, okay, success, successful, succeeded, ✅, 🟢, bestanden, erfolgreich, i.O.,
    in Ordnung, pasó, pasa, pasado, pasada, aprobado, aprobada, exitoso, exitosa, satisfactorio, passou, aprovado,
    sucesso, réussi, réussite, succès, validé, superato, passato, geslaagd, zaliczony, zaliczone, pozytywny, пройден,
    пройдено, пройден успешно, успешно, успешный, прошел, ок, пройдений, успішно, 合格, 成功, 通过, 已通过, 通過, 통과, 성공, 합격, ผ่าน,
    สำเร็จ, đạt, thành công, lulus, berhasil, sukses, geçti, başarılı`,
  ],
  [
    'fail',
    `fail, failed, faild, fails, failure, nok, not ok, ng, ko, not passed, not pass, did not pass, unsuccessful,
    not successful, ❌, 🔴, fehlgeschlagen, nicht bestanden, nicht erfolgreich, n.i.O., nicht ok, nicht in Ordnung, falló,
    falla, fallido, fallida, fallado, no pasó, no pasa, no aprobado, no exitoso, no ok, falhou, falha, reprovado,
    não passou, échoué, échec, en échec, fallito, non superato, mislukt, gefaald, niet geslaagd, niezaliczony,
    niezaliczone, negatywny, провален, провалено, провал, не пройден, не пройдено, не пройден успешно, не прошел, неуспешно, 不合格, 失敗,
    失败, 不通过, 未通过, 不通過, 未通過, 실패, 불합격, ไม่ผ่าน, ไม่สำเร็จ, ล้มเหลว, không đạt, chưa đạt, thất bại, gagal,
    tidak lulus, tidak berhasil, kaldı, geçmedi, başarısız`,
  ],
  [
    'blocked',
    `blocked, block, ⛔, 🚫, blockiert, bloqueado, bloqueada, bloqué, bloccato, geblokkeerd, zablokowany, заблокирован,
    заблокировано, заблоковано, ブロック, 阻塞, 受阻, 차단, 차단됨, ถูกบล็อก, bị chặn, diblokir, terblokir, engellendi, bloke`,
  ],
  [
    null,
    `not run, no run, to do, untested, not tested, not executed, unexecuted, not started, skip, skipped, pending,
    n/a, not applicable, not yet tested, not yet run, to be tested, in progress, on hold, deferred, out of scope, tbd,
    n/t, offen, nicht getestet, nicht ausgeführt, nicht durchgeführt, übersprungen, pendiente, no ejecutado, no probado,
    no aplica, não executado, não testado, pendente, non testé, non exécuté, à faire, à tester, non eseguito,
    niet getest, nie wykonano, nietestowany, pominięty, не выполнен, не проверено, не запускался, пропущен, 未実施, 対象外,
    保留, 未执行, 未测试, 未测, 跳过, 未執行, 未測試, 미수행, 미실행, 미진행, ยังไม่ทดสอบ, ยังไม่ได้ทดสอบ, chưa test, chưa kiểm thử,
    chưa thực hiện, belum diuji, belum dites, test edilmedi, beklemede`,
  ],
];

/** Words that are results only in a column that is known to hold results, and only on their own. */
export const WEAK_RESULT_WORDS: [CaseStatus, string][] = [
  [
    'pass',
    'yes, true, p, ✓, ✔, √, ○, ◯, 〇, ja, sí, sim, oui, да, 是, conforme, correcto, sesuai, funktioniert, funktionstüchtig, fehlerfrei',
  ],
  [
    'fail',
    `no, false, f, error, ✗, ✘, ✕, ✖, ×, nein, não, non, нет, 否, Fehler, non conforme, incorrecto, tidak sesuai, ошибка, lỗi,
    funktioniert nicht, fehlerhaft, mangelhaft, mangelnd`,
  ],
  [null, 'none, open'],
];

// The names of sheets that usually hold no cases.
import { words } from '@shared/text/header-patterns';

export const DEFECT_LISTS =
  words(`bug, bugs, bug id, bug no, bug report*, bugs report, bug log, bug list, bug track*,
  bugs list, defect, defects, defect id, defect no, defect report*, defect log, defect list, defect track*, issue log,
  defecto, defectos, reporte de bugs, defeitos, Fehler, Fehler id, Fehlerliste, anomalies, błędy, баги, баг репорт*,
  дефекты, 不具合一覧, バグ一覧, 障害一覧, 缺陷, 缺陷列表, 缺陷报告, 缺陷编号, bug列表, 결함, 결함 목록, danh sách lỗi, daftar bug,
  hata raporu`);

export const INSTRUCTIONS = words(
  'instruc*, guide, guidelines, readme, legend, Anleitung, Legende, инструкция, 说明',
);

/** Whole names only, since "Email template" may well be a feature under test. */
export const TEMPLATES =
  words(`template, test template, test case template, tc template, example, example test case,
  sample, sample test case, Vorlage, Beispiel, plantilla, ejemplo, modelo, exemplo, modèle, exemple, шаблон, пример,
  テンプレート, 記入例, 模板, 示例`);

export const SUPPORTING_SHEETS =
  words(`*summary*, *report, *metric*, *matrix, rtm, *traceability*, cover*, index,
  contents, table of contents, overview, dashboard, statistic*, instruction*, guide*, readme, legend, *history,
  change log, revision*, mind map*, test data, lists, Deckblatt, Übersicht, Zusammenfassung, Anleitung, Legende, resumen,
  portada, instruc*, resumo, capa, synthèse, sommaire, podsumowanie, отчет*, сводка, инструкция, 表紙, 集計, 目次,
  *履歴, サマリ*, 封面, 目录, *统计, *汇总, 说明, 표지, 요약, สรุป*, tổng hợp, báo cáo*, ringkasan, özet`);

import type { ExportFormat } from '@shared/package/exchange';
import type { Exporter } from './exporter';

/** Loads the exporter of each format on demand. */
export const EXPORTERS: Record<ExportFormat, () => Promise<Exporter>> = {
  viewer: async () => (await import('./viewer')).exportViewer,
  html: async () => (await import('./report/html')).exportHtml,
  pdf: async () => (await import('./report/pdf')).exportPdf,
  docx: async () => (await import('./report/word-export')).exportWord,
  xlsx: async () => (await import('./report/xlsx')).exportXlsx,
  plan: async () => (await import('./plan-export/export')).exportPlan,
  zip: async () => (await import('./plain-files')).exportZip,
  junit: async () => (await import('./report/junit')).exportJUnit,
  csv: async () => (await import('./report/csv')).exportCsv,
  epack: async () => (await import('./packs/export')).exportPack,
  bundle: async () => (await import('./packs/export')).exportBundle,
};

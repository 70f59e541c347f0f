/** Markdown that shows this very text. The words of stored steps are made with it, so what it gives must never change. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]<>#|~&]/g, '\\$&')
    .replace(/(?:\r\n?|\n)[ \t]*(?:(\d*)([-+=.)]))?/g, (_all, digits = '', mark?: string) =>
      mark === undefined ? '  \n' : `  \n${String(digits)}\\${mark}`,
    );
}

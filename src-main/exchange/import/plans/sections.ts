import type { Row } from './sheet';

const MAX_DEPTH = 6;

/** Follows the section headings of a plan, to tell under which of them a case stands. */
export class Sections {
  private open: { text: string; level: number | undefined }[] = [];
  private pending: { text: string; level: number | undefined }[] = [];

  addHeading({ cells, headingLevel }: Row): void {
    const text = cells.filter(Boolean).join(' ');
    const outlineNumber = /^\d{1,3}(?:\.\d{1,3}){0,5}(?=\.?\s)/.exec(text)?.[0];
    this.pending.push({ text, level: headingLevel ?? outlineNumber?.split('.').length });
  }

  /** Returns the headings above the next case, outermost first. */
  path(): string[] {
    // Headings without a level that follow each other are nested, and replace as many of the innermost ones.
    const unlevelled = this.pending.filter(({ level }) => level === undefined).length;
    if (unlevelled > 0) this.open = this.open.slice(0, -unlevelled);
    for (const heading of this.pending.splice(0)) {
      const { level = Infinity } = heading;
      const closed = this.open.findIndex((outer) => (outer.level ?? 0) >= level);
      this.open = [...(closed < 0 ? this.open : this.open.slice(0, closed)), heading].slice(-MAX_DEPTH);
    }
    return this.open.map(({ text }) => text);
  }
}

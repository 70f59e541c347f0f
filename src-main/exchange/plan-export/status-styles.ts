import { groupBy } from '@shared/lists/group-by';
import type { CaseStatus } from '@shared/package/package-view';
import type { CellPlace } from '../import/plans/origin';
import type { PlanWorkbook } from './plan-workbook';
import type { StatusWords } from './status-words';

/** Testers often colour each result by hand. A failure must not be written in the green of the pass it replaces. */
export class StatusStyles {
  private readonly stylesByStatus = new Map<CaseStatus | undefined, Set<number>>();

  /** `places` are the status cells of one sheet, before any of them is changed. */
  constructor(
    private readonly workbook: PlanWorkbook,
    places: readonly CellPlace[],
    private readonly words: StatusWords,
  ) {
    for (const [status, same] of groupBy(places, (place) => words.statusOf(workbook.textAt(place))))
      this.stylesByStatus.set(status, new Set(same.map((place) => this.styleAt(place))));
  }

  /** Returns the style for a cell that gets `status`, which is null for a warning. */
  styleFor(place: CellPlace, status: CaseStatus): number {
    const [own, usual] = [this.styleAt(place), this.stylesByStatus.get(status) ?? new Set<number>()];
    const present = this.words.statusOf(this.workbook.textAt(place));
    const isUsedForOthers = [...this.stylesByStatus].some(
      ([other, styles]) => other !== present && styles.has(own),
    );
    if (!present || present === status || isUsedForOthers) return own;
    const [sample] = usual;
    return sample ?? this.styleAt({ ...place, column: Math.abs(place.column - 1) });
  }

  private styleAt(place: CellPlace): number {
    return this.workbook.sheet(place.sheet).styleAt(place);
  }
}

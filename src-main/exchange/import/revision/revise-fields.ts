import { groupBy } from '@shared/lists/group-by';
import type { ColumnRole, PlanTable } from '@shared/package/exchange';
import { findField } from '@shared/package/field-ids';
import { type CaseSummary, type FieldDefinition, valueOf } from '@shared/package/package-view';
import type { PlannedCase } from '../plan';
import { isSameText, WORDING } from './align-steps';
import type { CaseUpdate } from './case-update';
import type { ResultRules } from './revise-steps';

const RESULT_ROLES: readonly ColumnRole[] = ['actual', 'tester', 'date', 'status'];

/** Compares the fields of a plan's cases with those of a package's. */
export class FieldReviser {
  private readonly roles: Map<string, ColumnRole>;

  constructor(
    private readonly fields: readonly FieldDefinition[],
    table: PlanTable | undefined,
  ) {
    this.roles = new Map([
      ['Test data', 'data'],
      ['Original status', 'status'],
      ...(table?.columns ?? []).map(({ name, role }): [string, ColumnRole] => [name, role]),
    ]);
  }

  /** Takes the plan's values. An empty cell never clears a field, which the tester may have filled in. */
  revise(update: CaseUpdate, old: CaseSummary, planned: PlannedCase, rules: ResultRules): void {
    for (const [name, value] of this.valuesOf(planned)) {
      const [before, role] = [this.valueIn(old, name), this.roles.get(name) ?? 'field'];
      const mayRecord = rules.planResults === 'replace' || (rules.planResults === 'fill' && before === '');
      if (isSameText(before, value) || (RESULT_ROLES.includes(role) && !mayRecord)) continue;
      update.values.push([name, value]);
      update.replace(name, before, value);
      // A plan that is imported without steps has its instructions in fields.
      if (WORDING.some((part) => part === role)) {
        update.hasOtherSteps = true;
        update.needsRun ||= !rules.keepResults;
      }
    }
  }

  /** Whether the case was imported without steps, and its fields say just what the plan's steps say. */
  holdsSteps(old: CaseSummary, { steps = [] }: PlannedCase): boolean {
    const letters = (text: string): string => text.replace(/\P{L}/gu, '');
    return (
      old.stepCount === 0 &&
      WORDING.every((part) => {
        const names = [...this.roles].flatMap(([name, role]) => (role === part ? name : []));
        const held = names.map((name) => this.valueIn(old, name)).find(Boolean) ?? '';
        const texts = steps.map((step) => step[part]);
        if (part === 'data') return texts.every((text) => held.includes(text));
        return letters(held) === letters(texts.join('')) && texts.every((text) => held.includes(text));
      })
    );
  }

  private valueIn(old: CaseSummary, name: string): string {
    return valueOf(old, findField(this.fields, name)?.id ?? '');
  }

  /** Joins the values of columns that go into the same field, as an import does. */
  private valuesOf({ values }: PlannedCase): [string, string][] {
    const named = values.flatMap(([name, value]) => (value ? { name: name.trim() || 'Unnamed', value } : []));
    const byField = groupBy(named, ({ name }) => findField(this.fields, name) ?? name.toLowerCase());
    return [...byField.values()].map((same) => [
      same[0]?.name ?? '',
      same.map(({ value }) => value).join(', '),
    ]);
  }
}

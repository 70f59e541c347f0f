// Turns a parsed Gherkin feature into cases: one for each scenario, and for each example row of an outline.
import {
  type Feature,
  type Rule,
  type Scenario,
  type Step,
  StepKeywordType,
  type Tag,
} from '@cucumber/messages';
import { BLANK_STEP } from '@shared/package/steps';
import type { PlannedStep } from '../../plan';
import type { ReportedCase } from '../../report';
import type { PlanBudget } from '../plan-budget';

/** What a scenario takes from the feature and the rule that it is in. */
interface Scope {
  values: [string, string][];
  tags: readonly Tag[];
  background: readonly Step[];
}

interface Example {
  values: ReadonlyMap<string, string>;
  tags: readonly Tag[];
}

export function casesOfFeature(feature: Feature, budget: PlanBudget): ReportedCase[] {
  const casesIn = (group: Feature | Rule, field: string, outer: Scope): ReportedCase[] => {
    const children: Feature['children'] = group.children;
    const scope: Scope = {
      values: [...outer.values, [field, group.name]],
      tags: [...outer.tags, ...group.tags],
      background: [...outer.background, ...children.flatMap(({ background }) => background?.steps ?? [])],
    };
    return children.flatMap(({ rule, scenario }) => {
      if (rule) return casesIn(rule, 'Rule', scope);
      return scenario ? casesOfScenario(scenario, scope, budget) : [];
    });
  };
  return casesIn(feature, 'Feature', { values: [], tags: [], background: [] });
}

function casesOfScenario(scenario: Scenario, scope: Scope, budget: PlanBudget): ReportedCase[] {
  const preconditions = joinLines(scope.background.flatMap((step) => [textOf(step), dataOf(step)]));
  return examplesOf(scenario).map(({ values, tags }) => {
    const counted = (text: string): string => {
      budget.add('characters', text.length);
      return text;
    };
    const fill = (text: string): string =>
      counted(text).replace(/<([^<>]*)>/g, (whole, name: string) => counted(values.get(name) ?? whole));
    budget.add('rows');
    budget.add('steps', scenario.steps.length);
    const name = scenario.name || (scenario.steps[0]?.text ?? scenario.keyword);
    const filled = fill(name);
    // The values tell the examples apart, and unlike a number they stay the same if a row is inserted.
    const unnamed = [...values].flatMap(([column, value]) => (name.includes(`<${column}>`) ? [] : value));
    const fields: [string, string][] = [
      ...scope.values,
      ['Tags', [...new Set([...scope.tags, ...scenario.tags, ...tags].map((tag) => tag.name))].join(' ')],
      ['Description', joinLines(scenario.description.split('\n').map((line) => line.trim()))],
      ['Preconditions', preconditions],
      ['Test data', joinLines([...values].map(([column, value]) => `${column}: ${value}`))],
    ];
    for (const [, value] of fields) counted(value);
    return {
      title: filled === name && unnamed.some(Boolean) ? `${name} (${unnamed.join(', ')})` : filled,
      status: null,
      values: fields,
      items: [],
      steps: stepsOf(scenario.steps, fill),
    };
  });
}

/** A scenario without example rows counts as one example without values. */
function examplesOf({ examples }: Scenario): Example[] {
  const rows = examples.flatMap(({ tableHeader, tableBody, tags }) =>
    tableBody.map(({ cells }) => ({
      values: new Map(cells.map(({ value }, at) => [tableHeader?.cells[at]?.value ?? '', value])),
      tags,
    })),
  );
  return rows.length > 0 ? rows : [{ values: new Map(), tags: [] }];
}

/** A `Then`, with the `And` and `But` lines after it, is the expected result of the step before it. */
function stepsOf(lines: readonly Step[], fill: (text: string) => string): PlannedStep[] {
  const steps: PlannedStep[] = [];
  let isOutcome = false;
  for (const line of lines) {
    const { keywordType: type } = line;
    const continues = type === StepKeywordType.CONJUNCTION || type === StepKeywordType.UNKNOWN;
    if (!continues) isOutcome = type === StepKeywordType.OUTCOME;
    const [text, data, last] = [fill(textOf(line)), fill(dataOf(line)), steps.at(-1)];
    if (isOutcome && last) last.expected = joinLines([last.expected, text, data]);
    else steps.push({ ...BLANK_STEP, action: text, data, items: [] });
  }
  return steps;
}

function textOf({ keyword, text }: Step): string {
  return keyword.trim() === '*' ? text : keyword + text;
}

function dataOf({ docString, dataTable }: Step): string {
  const rows = dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value).join(' | ')) ?? [];
  return joinLines([docString?.content ?? '', ...rows]);
}

function joinLines(lines: readonly string[]): string {
  return lines.filter(Boolean).join('\n');
}

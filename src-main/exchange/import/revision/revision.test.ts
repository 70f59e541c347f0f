import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLANK_STEP } from '@shared/package/steps';
import { bufferSource, sha256 } from '../../../archive/byte-source';
import { applyEdits } from '../../../formats/evp/edits/apply';
import { threadsOf } from '../../../formats/evp/model/threads';
import { caseView } from '../../../formats/evp/views/view';
import { draftPackage, TIME, withWorkspace } from '../../../testing/packages';
import { importEdits, itemsToStage } from '../edits';
import { readImport } from '../read';
import { pictureDigests, revisionOf } from './revision';
import { revisionEdits } from './revision-edits';

const emptyDocument = () => withWorkspace(draftPackage([]), ({ document }) => document);
const picture = (name) => ({ filename: name, content: bufferSource(Buffer.from(name)) });
const step = (action, more) => ({ ...BLANK_STEP, action, items: [], ...more });
const planned = (title, steps, more) => ({
  title,
  status: null,
  values: [],
  items: [],
  steps: steps.map((each) => (typeof each === 'string' ? step(each) : each)),
  ...more,
});
const planOf = (...cases) => ({ format: 'Plan', cases, notes: [], table: { columns: [] } });
const csv = (text, options) => readImport('plan', { content: bufferSource(Buffer.from(text)), ...options });
const stage = (plan) => ({
  plan,
  name: 'plan',
  staged: itemsToStage(plan).map(({ filename }) => ({
    id: crypto.randomUUID(),
    type: 'image/png',
    filename,
    content: { sha256: sha256(filename) },
  })),
});
const views = (document) =>
  document.cases.map((each) => caseView(each, { document, media: () => undefined }));
const stepsIn = ({ items }) => items.filter((item) => item.step);
const results = (view) => stepsIn(view).map(({ step }) => `${step.action} ${step.status}`);
const told = ({ cases }) => cases.flatMap(({ details }) => details.map(({ what }) => what));

async function imported(plan) {
  const empty = await emptyDocument();
  return applyEdits(empty, importEdits(stage(plan), empty));
}

async function update(before, plan, keepResults = false) {
  const revision = revisionOf(plan, before, { digests: await pictureDigests(plan), keepResults });
  const document = applyEdits(before, revisionEdits(revision, stage(plan), before));
  return { revision, document, first: views(document)[0] };
}

/** Gives the steps of the first case these results, and each an actual result, evidence and a comment. */
function run(document, statuses) {
  const [view] = views(document);
  const caseId = view.id;
  const edits = stepsIn(view).flatMap(({ id: stepId }, at) => [
    { type: 'set-step', caseId, stepId, status: statuses[at] ?? null, actual: `seen ${at}.` },
    {
      type: 'add-items',
      caseId,
      stepId,
      items: [{ id: `log ${at}`, type: 'text/plain', content: { text: `log ${at}` } }],
    },
    {
      type: 'add-thread',
      threadId: `t${at}`,
      caseId,
      itemId: `log ${at}`,
      comment: { id: 'c', author: 'QA', time: TIME, text: 'Why?' },
    },
  ]);
  return applyEdits(document, [...edits, { type: 'set-case', caseId, executedAt: TIME }]);
}

const passed = async (...steps) =>
  run(
    await imported(planOf(planned('Pay', steps))),
    steps.map(() => 'pass'),
  );

test('inserted, removed and moved steps leave the others their results and evidence', async () => {
  const before = await passed('Open', 'Wait', 'Pay', 'Leave');
  const { first } = await update(before, planOf(planned('Pay', ['Leave', 'Log in', 'Open', 'Pay'])));
  expect(results(first)).toEqual(['Leave pass', 'Log in null', 'Open pass', 'Pay pass']);
  expect(first.status).toBeNull();
  const logs = first.items.filter(({ id }) => id.startsWith('log'));
  expect(logs.map(({ text, stepNumber }) => [text, stepNumber])).toEqual([
    ['log 1', undefined],
    ['log 3', 1],
    ['log 0', 3],
    ['log 2', 4],
  ]);
  expect(first.items[1].text).toContain('Former step 2 is removed\nWait\nActual: seen 1.\nPassed');
});

test.each([
  [false, null, 'Step 2 loses its result', 'The result of the case changes'],
  [
    true,
    'pass',
    'Step 2 keeps its result: Passed.',
    'The case keeps its result, Passed, although its steps changed.',
  ],
])('a reworded step, with keepResults %s', async (keepResults, status, ...said) => {
  const plan = planOf(planned('Pay', ['Open', 'Pay 20']));
  const { first, revision } = await update(await passed('Open', 'Pay 10'), plan, keepResults);
  expect(first.status).toBe(status);
  expect(stepsIn(first)[1].step).toMatchObject({ action: 'Pay 20', actual: 'seen 1.', status });
  expect(revision.cases[0].details[0]).toEqual({ what: 'Step 2: action', before: 'Pay 10', after: 'Pay 20' });
  expect(told(revision).slice(1)).toEqual(said);
});

test('removing the step that failed does not make the case pass', async () => {
  const before = run(await imported(planOf(planned('Pay', ['Open', 'Pay']))), ['pass', 'fail']);
  expect((await update(before, planOf(planned('Pay', ['Open'])))).first.status).toBeNull();
});

test.each([
  [undefined, 'pass'],
  ['2020-01-01T00:00:00Z', 'pass'],
  ['2030-01-01T00:00:00Z', 'fail'],
])('a failure in the plan dated %s leaves a passed case as %s', async (executedAt, status) => {
  const plan = planOf(planned('Pay', [step('Open', { status: 'fail' })], { status: 'fail', executedAt }));
  const { first, revision } = await update(await passed('Open'), plan);
  expect([first.status, ...results(first)]).toEqual([status, `Open ${status}`]);
  expect(told(revision).at(-1)).toMatch(status === 'pass' ? /is not taken/ : /gets the plan’s result/);
});

test('a plan without steps is revised by its fields, and new cases take their place in the order', async () => {
  const header = 'ID,Title,Steps,Status\n';
  const before = await imported(await csv(`${header}T1,Pay,Pay 10,pass\nT2,Help,Read,\nT3,Old,Go,`));
  const plan = await csv(`${header}T0,First,Go,\nT1,Pay now,Pay 20,pass\nT4,Refund,Ask,\nT2,Help,Read,fail`);
  const { document, revision } = await update(before, plan);
  expect(views(document).map(({ title, status }) => `${title} ${status}`)).toEqual([
    'First null',
    'Pay now null',
    'Refund null',
    'Help fail',
    'Old null',
  ]);
  expect(revision.missing).toEqual(['Old']);
  expect((await update(document, plan)).document).toBe(document);
});

test('a plan that was imported without steps is unchanged when it is read with them', async () => {
  const text = 'Title,Steps,Expected,Status\nPay,"1. Open\n2. Pay 10",Paid,pass';
  const before = await imported(await csv(text));
  expect((await update(before, await csv(text, { steps: true }))).document).toBe(before);
  const { first } = await update(before, await csv(text.replace('10', '20'), { steps: true }));
  expect([first.status, ...results(first)]).toEqual([null, 'Open null', 'Pay 20 null']);
});

test('names the attested cases that become outdated, and leaves an altered case alone', async () => {
  const before = await imported(planOf(...['A', 'B', 'C'].map((title) => planned(title, ['Open']))));
  const [a, b, c] = before.cases;
  const attest = (stored) => ({ ...stored, entry: { ...stored.entry, attestations: ['signature'] } });
  const cases = [attest(a), attest(b), { ...c, file: { ...c.file, sha256: sha256('other') } }];
  const plan = planOf(planned('A', ['Close']), planned('B', ['Open']), planned('C', ['Close']));
  const { revision, document } = await update({ ...before, cases }, plan);
  expect(revision.cases.map(({ change, outdatesAttestation }) => [change, outdatesAttestation])).toEqual([
    ['changed', true],
    ['unchanged', false],
    ['locked', false],
  ]);
  expect(document.cases[2]).toBe(cases[2]);
});

const anyStatus = fc.constantFrom('pass', 'pass', 'pass', 'fail', 'blocked', null);
const anySteps = fc.array(
  fc
    .record({
      action: fc.constantFrom('Open', 'Pay', 'Wait', 'Leave'),
      data: fc.constantFrom('', '', 'card'),
      expected: fc.constantFrom('', '', 'Done'),
      status: fc.constantFrom(null, null, 'pass'),
      items: fc.subarray(['a.png', 'b.png']).map((names) => names.map(picture)),
    })
    .map((fields) => step('', fields)),
  { minLength: 1, maxLength: 5 },
);

test('any revision loses nothing, keeps no result unsaid, and changes nothing the second time', async () => {
  const wording = ({ action, data, expected }) => [action, data, expected].join('|');
  const statuses = fc.array(anyStatus, { minLength: 5, maxLength: 5 });
  const check = async (oldSteps, newSteps, recorded, planStatus, keepResults) => {
    const original = planOf(planned('Pay', oldSteps));
    const before = run(await imported(original), recorded);
    const [old] = views(before);
    fc.pre(old.doneStepCount > 0);
    expect((await update(before, original)).document).toBe(before);

    const plan = planOf(planned('Pay', newSteps, { status: planStatus }));
    const { document, first, revision } = await update(before, plan, keepResults);
    const said = told(revision).join('\n');
    expect(stepsIn(first).map(({ step }) => wording(step))).toEqual(newSteps.map(wording));
    const ids = first.items.map(({ id }) => id);
    for (const { id, step } of old.items)
      if (step) expect(JSON.stringify(first.items)).toContain(step.actual);
      else expect(ids).toContain(id);
    expect(threadsOf(document)).toEqual(threadsOf(before));

    for (const { id, step, number } of stepsIn(first)) {
      const was = old.items.find((item) => item.id === id)?.step;
      const isReworded = was && wording(was) !== wording(step);
      expect(step.status).toBe(!was || (isReworded && !keepResults) ? null : was.status);
      if (isReworded && was.status)
        expect(said).toContain(`Step ${number} ${keepResults ? 'keeps' : 'loses'} its`);
    }
    if (first.status === 'pass') {
      expect(
        [old.status, ...stepsIn(first).map(({ step }) => step.status)].every((each) => each === 'pass'),
      ).toBe(true);
      if (oldSteps.map(wording).join() !== newSteps.map(wording).join())
        expect(said).toContain('keeps its result, Passed');
    }
    for (const name of ['a.png', 'b.png']) {
      const count = (items) => items.filter(({ filename }) => filename === name).length;
      expect(count(first.items)).toBe(count(old.items) || count(itemsToStage(plan)));
    }
    expect((await update(document, plan, keepResults)).document).toBe(document);
  };
  await fc.assert(fc.asyncProperty(anySteps, anySteps, statuses, anyStatus, fc.boolean(), check), {
    numRuns: 100,
    seed: 25,
  });
});

test('a case without steps that keeps its result under a new title says so', async () => {
  const before = await imported(await csv('ID,Title,Status\nT1,Pay,pass'));
  const { revision } = await update(before, await csv('ID,Title,Status\nT1,Refund,'));
  expect(revision.cases[0].details.map(({ what }) => what)).toContainEqual(
    expect.stringContaining('keeps its result'),
  );
});

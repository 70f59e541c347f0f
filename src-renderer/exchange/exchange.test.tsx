import { answer, failWith, sent, storedCase } from '../../src-main/testing/bridge';
import {
  alertText,
  button,
  CHECKOUT,
  click,
  dialogCloses,
  endVerification,
  field,
  LOGIN,
  openPackage,
  showDialog,
  user,
} from '../../src-main/testing/page';
import { screen, waitFor } from '@testing-library/react';
import { beforeEach, describe, expect, test } from 'vitest';
import { ExhibitError } from '@shared/errors';
import { findingOfFailure } from '@shared/findings/finding';
import { ScanDialog } from '../scan/scan-dialog';
import { useStore } from '../state/store';
import { ConvertDialog } from './convert-dialog';
import { ExportDialog } from './export-dialog';
import { MergeDialog } from './merge-dialog';
import { SendDialog } from './send-dialog';

const DAMAGE = findingOfFailure(new ExhibitError('invalid', 'damaged-entry', 'It is cut short.'), 'media/a');
const acceptAltered = () => click(/^Go ahead all the same/, 'checkbox');
const setReadOnly = (readOnly) => useStore.setState(({ file }) => ({ file: { ...file, readOnly } }));

describe('export', () => {
  function showExport(handlers) {
    answer({
      'export:has-logo': () => false,
      'export:team-file': () => null,
      'export:run': () => true,
      ...handlers,
    });
    return showDialog(<ExportDialog />);
  }

  test('starts from the last report options, and offers paper sizes only for printed formats', async () => {
    openPackage([], { report: { organisation: 'Example Ltd' } });
    await showExport();
    expect(screen.queryByLabelText('Paper')).toBeNull();
    await click(/^PDF/, 'radio');
    await user.selectOptions(field('Paper'), 'Letter');
    await click('Details only of what did not pass', 'checkbox');
    await click('Export…');
    await dialogCloses();
    const choices = { organisation: 'Example Ltd', paper: 'letter', failuresOnly: true };
    expect(sent('export:run')).toMatchObject([[{ format: 'pdf', choices, caseIds: undefined }]]);
  });

  test('fills in a plan only once a workbook is chosen', async () => {
    await showExport({ 'export:team-file': () => null, 'export:set-team-file': () => 'UAT.xlsx' });
    await click(/^Your plan/, 'radio');
    expect(screen.getByRole('button', { name: 'Export…' }).disabled).toBe(true);
    await click('Choose the workbook…');
    await screen.findByText('UAT.xlsx');
    await click('Add a sheet with each case’s pictures', 'checkbox');
    await click('Export…');
    await dialogCloses();
    expect(sent('export:run')).toMatchObject([[{ format: 'plan', withPictures: true }]]);
  });

  test('offers Exhibit’s own layout options only while no Word template is used', async () => {
    await showExport({ 'export:team-file': () => 'Form.docx', 'export:set-team-file': () => null });
    await click(/^Word/, 'radio');
    await screen.findByText('Form.docx');
    expect(screen.queryByLabelText('Paper')).toBeNull();
    await click('Use no template');
    await screen.findByLabelText('Paper');
    expect(sent('export:set-team-file')).toEqual([['wordTemplate', false]]);
  });

  test('exports only the selection on request, and stays open if the file dialog is cancelled', async () => {
    await showExport({ 'export:run': () => false });
    await click(/^CSV/, 'radio');
    await click('Only the 1 selected of 2 cases', 'checkbox');
    await click('Export…');
    await waitFor(() => expect(screen.queryByRole('progressbar')).toBeNull());
    screen.getByRole('dialog');
    expect(sent('export:run')).toMatchObject([[{ format: 'csv', caseIds: [LOGIN], choices: undefined }]]);
  });

  test('an altered package needs consent only for a format that would hide the fault', async () => {
    endVerification({ findings: [DAMAGE] });
    await showExport();
    screen.getByText('The package fails verification, and the export will say so.');
    expect(button('Export…').disabled).toBe(false);
    await click(/^Evidence Pack/, 'radio');
    expect(button('Export…').disabled).toBe(true);
    await acceptAltered();
    await click('Export…');
    expect(sent('export:run')).toMatchObject([
      [{ format: 'epack', stream: 'Web shop', acceptAltered: true }],
    ]);
  });

  test('adds a logo, and reports a failure to remove it', async () => {
    await showExport({ 'export:set-logo': (isWanted) => isWanted || failWith('The logo is in use.')() });
    await click('Add a logo…');
    await click('Remove the logo');
    expect(await alertText()).toBe('The logo is in use.');
  });

  test('sending to a customer writes the page only after the package is saved', async () => {
    answer({ 'file:save': () => sent('file:save').length > 1, 'export:run': () => true });
    await showDialog(<SendDialog />);
    screen.getByText(/^It is not sealed/);
    await click('Save and write the page…');
    await waitFor(() => expect(screen.queryByRole('progressbar')).toBeNull());
    expect(sent('export:run')).toEqual([]);
    await click('Save and write the page…');
    expect(sent('export:run')).toEqual([[{ format: 'viewer', acceptAltered: false }]]);
  });
});

describe('merge', () => {
  const conflictIn = (id) => ({
    ours: storedCase(id),
    theirs: { ...storedCase(id), status: 'fail', scope: `other-${id}` },
  });
  const previewOf = (ids, more) => ({
    name: 'other.evp',
    baseName: null,
    addedCount: 0,
    conflicts: ids.map(conflictIn),
    fields: [],
    errors: [],
    notes: [],
    ...more,
  });
  beforeEach(() => answer({ 'merge:apply': () => undefined }));

  test('needs a choice for every conflict, and "the rest" leaves earlier choices alone', async () => {
    await showDialog(<MergeDialog first={previewOf([LOGIN, CHECKOUT])} />);
    await click('Take the other’s', 'radio');
    await click('Next');
    screen.getByRole('heading', { name: /^Conflict 2 of 2:.*Checkout/ });
    expect(screen.queryByRole('radio', { checked: true })).toBeNull();
    expect(button('Merge').disabled).toBe(true);
    await click('Keep both of the rest');
    await click('Merge');
    expect(sent('merge:apply')).toEqual([
      [
        [
          [LOGIN, 'theirs'],
          [CHECKOUT, 'both'],
        ],
        { acceptAltered: false },
      ],
    ]);
  });

  test('needs consent if a package fails verification', async () => {
    await showDialog(<MergeDialog first={previewOf([], { errors: ['other.evp was altered.'] })} />);
    expect(await alertText()).toBe('other.evp was altered.');
    expect(button('Merge').disabled).toBe(true);
    await acceptAltered();
    await click('Merge');
    expect(sent('merge:apply')).toEqual([[[], { acceptAltered: true }]]);
  });

  test('asks for consent again if the chosen base fails verification too', async () => {
    const errors = ['other.evp was altered.', 'base.evp was altered.'];
    answer({ 'merge:choose': () => previewOf([], { baseName: 'base.evp', errors }) });
    await showDialog(<MergeDialog first={previewOf([], { errors: errors.slice(0, 1) })} />);
    await acceptAltered();
    await click('Choose that package…');
    await screen.findByText(/base\.evp was altered/);
    expect(button('Merge').disabled).toBe(true);
  });

  test('shows the conflicts that remain once a common base is chosen', async () => {
    answer({ 'merge:choose': () => previewOf([LOGIN], { baseName: 'base.evp' }) });
    await showDialog(<MergeDialog first={previewOf([LOGIN, CHECKOUT])} />);
    await click('Next');
    await click('Choose that package…');
    await screen.findByRole('heading', { name: /^Conflict 1 of 1:.*Login/ });
    screen.getByText(/^Both began from base\.evp/);
  });
});

describe('convert', () => {
  test('lists the losses of the chosen dialect, and needs consent for an altered package', async () => {
    answer({
      'file:conversion-losses': (dialect) => (dialect === 'evidenceangel-1.4' ? ['Statuses are lost.'] : []),
      'file:convert': () => undefined,
    });
    endVerification({ findings: [DAMAGE] });
    await showDialog(<ConvertDialog />);
    screen.getByText('Nothing will be lost.');
    await click(/^EvidenceAngel 1\.4/, 'radio');
    await screen.findByText('Statuses are lost.');
    expect(button('Convert').disabled).toBe(true);
    await acceptAltered();
    await click('Convert');
    expect(sent('file:convert')).toEqual([['evidenceangel-1.4', { acceptAltered: true }]]);
  });

  test('is disabled if the losses cannot be determined', async () => {
    answer({ 'file:conversion-losses': failWith('A case cannot be read.') });
    await showDialog(<ConvertDialog />);
    expect(await alertText()).toBe('A case cannot be read.');
    expect(button('Convert').disabled).toBe(true);
  });
});

describe('the check before sending', () => {
  const found = (id, remedy) => ({
    id,
    kind: 'email',
    caseId: LOGIN,
    item: null,
    part: 'title',
    excerpt: ['', `user${id}@example.com`, ''],
    remedy,
    changesCase: true,
  });
  function showScan(findings, handlers) {
    answer({
      'scan:run': () => ({ findings, unchecked: [], uncheckedFiles: 0 }),
      'scan:remedy': () => undefined,
      'file:begin-editing': () => undefined,
      ...handlers,
    });
    return showDialog(<ScanDialog />);
  }

  test('names the attestations at stake, unlocks a sealed package, and masks what it can', async () => {
    setReadOnly({ cause: 'sealed' });
    endVerification({
      attestations: [{ subject: LOGIN, signer: 'Ada <ada@example.com>', status: 'trusted' }],
    });
    await showScan([found(1, 'mask'), found(2, null), found(3, 'mask')]);
    screen.getByText('“Login”: Attested by Ada');
    await click('Redact and mask all');
    expect(sent('file:begin-editing')).toHaveLength(1);
    expect(sent('scan:remedy')).toEqual([[[1, 3], []]]);
  });

  test('offers no remedy in a package that cannot be written', async () => {
    setReadOnly({ cause: 'unwritable', why: 'it is on a CD' });
    await showScan([found(1, 'mask')]);
    screen.getByText('user1@example.com');
    expect(screen.queryByRole('button', { name: /mask/i })).toBeNull();
  });

  test('does not say "Nothing found" if the scan fails', async () => {
    await showScan([], { 'scan:run': failWith('A file is damaged.') });
    expect(await alertText()).toBe('A file is damaged.');
    expect(screen.queryByRole('status')).toBeNull();
  });

  test('reports a remedy that fails', async () => {
    await showScan([found(1, 'mask')], { 'scan:remedy': failWith('The text has changed.') });
    await click('Mask');
    expect(await alertText()).toBe('The text has changed.');
  });
});

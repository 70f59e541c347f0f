import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  COLUMN_ROLES,
  type ColumnChoice,
  type StatusWord,
  DATE_ORDERS,
  EXPORT_FORMATS,
} from '@shared/package/exchange';
import {
  acceptAlteredOption,
  collect,
  forceOption,
  jsonOption,
  lazyAction,
  timestampRootOption,
  trustedKeyOption,
  waitOption,
  withPackLimits,
} from '../options';

function collectColumnChoice(given: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const role = COLUMN_ROLES.find((known) => given.startsWith(`${known}=`));
  if (!role)
    throw new InvalidArgumentError(`Give ROLE=HEADER, where ROLE is one of ${COLUMN_ROLES.join(', ')}.`);
  return [...earlier, [role, given.slice(role.length + 1)]];
}

function collectStatusWord(given: string, earlier: StatusWord[] = []): StatusWord[] {
  const [, word, name] = /^(.*\S.*)=(pass|fail|blocked|none)$/s.exec(given) ?? [];
  if (word === undefined)
    throw new InvalidArgumentError('Give WORD=STATUS, where STATUS is pass, fail, blocked or none.');
  return [
    ...earlier,
    [word, (['pass', 'fail', 'blocked'] as const).find((status) => status === name) ?? null],
  ];
}

/** The commands that move evidence into and out of packages, and between them. */
export function defineExchangeCommands(program: Command): void {
  program
    .command('export')
    .description(
      'write a viewer with the package, a report, the files, an Evidence Pack or an Evidence Bundle',
    )
    .argument('<file>')
    .addOption(new Option('--format <format>').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <path>')
    .option('--case <case>', 'only this case; may be repeated', collect)
    .option('--language <tag>', 'of a report, such as de, es or ja; English if left out')
    .option('--organisation <name>', 'for a report’s cover')
    .option('--logo <picture>', 'for a report’s cover: PNG or JPEG')
    .option('--coverage <field>', 'in a report, count the results by this field')
    .option('--failures-only', 'in a report, give details only of what did not pass')
    .addOption(new Option('--paper <size>', 'of a PDF or Word report').choices(['a4', 'letter']))
    .option('--template <docx>', 'your team’s Word form, with placeholders')
    .option('--per-case', 'write a Word file for each case, into the folder --out')
    .option('--plan <xlsx>', 'your team’s workbook, of which a copy is filled in')
    .option('--with-pictures', 'add a sheet with each case’s pictures to that copy')
    .option('--sheet <name>', 'fill in only this sheet')
    .option(
      '--column <role=header>',
      'what a column of the workbook holds, as for import',
      collectColumnChoice,
    )
    .option(
      '--status-word <word=status>',
      'what a word in the workbook means, as for import',
      collectStatusWord,
    )
    .addOption(timestampRootOption())
    .option('--stream <name>', 'of a pack; the package’s title if left out')
    .option('--scope <SC-…>', 'of a bundle', 'SC-001')
    .option(
      '--key <key>',
      'a key to trust for this run: a file, an address or fingerprint in the keyring, or gpg:ID; may be repeated, and the first signs a bundle',
      collect,
    )
    .addOption(
      acceptAlteredOption('write a pack or a bundle, marked, although the package fails verification'),
    )
    .addOption(forceOption())
    .action(lazyAction(() => import('../commands/export'), 'exportAs'));
  program
    .command('template')
    .description('write a starter template for Word reports, which uses every placeholder')
    .requiredOption('--out <docx>')
    .addOption(forceOption())
    .action(lazyAction(() => import('../commands/template'), 'template'));
  program
    .command('viewer')
    .description('write the browser viewer alone, for a team to keep or host')
    .requiredOption('--out <page>')
    .addOption(forceOption())
    .action(lazyAction(() => import('../commands/viewer'), 'viewer'));

  program
    .command('import')
    .description('add test results (a file, a folder or a ZIP), HAR requests or a test plan')
    .argument('<file>')
    .argument('<source...>')
    .option('--case <case>', 'put all the evidence into this case, and add none')
    .option('--match <text>', 'only the tests or requests whose title holds this text')
    .option('--skip-unreadable', 'in a folder or a ZIP, go on without the reports that cannot be read')
    .option('--keep-credentials', 'do not mask them in HAR requests')
    .addOption(
      new Option('--date-order <order>', 'where a plan’s date such as 03/04/2026 is ambiguous').choices(
        DATE_ORDERS,
      ),
    )
    .option(
      '--column <role=header>',
      `what a plan’s column holds: ${COLUMN_ROLES.join(', ')}; may be repeated`,
      collectColumnChoice,
    )
    .option(
      '--status-word <word=status>',
      'what a word in a plan’s results means: pass, fail, blocked or none; may be repeated',
      collectStatusWord,
    )
    .option('--sheet <name>', 'only this sheet of a workbook')
    .option('--steps', 'make steps of a plan’s numbered cells')
    .addOption(
      new Option(
        '--update',
        'update the cases that the package has from a revised plan, and add the others',
      ).conflicts('case'),
    )
    .option('--keep-results', 'with --update, a step whose wording changed keeps its result')
    .option('--dry-run', 'only list what would be imported or changed')
    .option('--encoding <name>', 'of a source that is not Unicode, such as windows-1250')
    .addOption(waitOption())
    .action(lazyAction(() => import('../commands/import'), 'importInto'));
  withPackLimits(program.command('merge'))
    .description('join Evidence Packages, or Evidence Packs')
    .argument('<file...>')
    .requiredOption('--out <file>')
    .option('--base <file>', 'the package that they all began from, for a three-way merge')
    .option('--keep-both', 'where copies of a case conflict, keep each as a case of its own')
    .option('--stream <name>', 'of a merged pack')
    .addOption(trustedKeyOption())
    .addOption(acceptAlteredOption())
    .addOption(forceOption())
    .addOption(waitOption())
    .action(lazyAction(() => import('../commands/merge'), 'merge'));
  program
    .command('diff')
    .description('show what differs between two Evidence Packages')
    .argument('<old>')
    .argument('<new>')
    .addOption(jsonOption())
    .action(lazyAction(() => import('../commands/diff'), 'diff'));
}

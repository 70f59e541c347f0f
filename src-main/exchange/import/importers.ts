import { allure } from './formats/allure';
import { ctrf } from './formats/ctrf';
import { cucumber } from './formats/cucumber';
import { failsafeSummary } from './formats/failsafe-summary';
import { har } from './formats/har';
import { junit } from './formats/junit';
import { nunit } from './formats/nunit';
import { PLAN_IMPORTERS } from './formats/plan-formats';
import { playwright } from './formats/playwright';
import { robot } from './formats/robot';
import { testng } from './formats/testng';
import { trx } from './formats/trx';
import { xunit } from './formats/xunit';
import type { Importer } from './importer';

/**
 * All supported import formats. The order matters: the first importer that recognises a file reads it, and a
 * test that is reported in several formats is taken from the one listed first.
 */
export const IMPORTERS: readonly Importer[] = [
  allure,
  playwright,
  cucumber,
  robot,
  trx,
  nunit,
  xunit,
  junit,
  testng,
  ctrf,
  failsafeSummary,
  har,
  ...PLAN_IMPORTERS,
];

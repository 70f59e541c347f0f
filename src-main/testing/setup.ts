import fc from 'fast-check';
import { afterAll, beforeEach } from 'vitest';
import { removeScratch, scratch } from './files';

fc.configureGlobal({ seed: Number(process.env.EXHIBIT_TEST_SEED ?? 20260302) });

beforeEach(() => {
  process.env.EXHIBIT_HOME = scratch();
});
afterAll(removeScratch);

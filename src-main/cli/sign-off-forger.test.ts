// The forger again, against a package with meanings, a rejection and a time-stamp. The truth is read from the manifest alone.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { summarize } from '@shared/trust/verdict-summary';
import { authority } from '../testing/authority';
import { ok } from '../testing/cli';
import { fileWith } from '../testing/files';
import { copyOf, meaningChanged, rejectionMoved } from '../testing/forgeries';
import { IS_LONG_RUN } from '../testing/long-run';
import { caseId, draftPackage, withWorkspace } from '../testing/packages';
import { newSigner, sealed } from '../testing/signing';
import { jsonIn, tampered } from '../testing/zips';
import { verifySnapshot } from '../workspace/verification';

const own = (manifest) => manifest.metadata.x_exhibit;
const stampIn = (manifest) => own(manifest).keys[0].timestamp;
let tsa, reviewer, sender, genuine, signed, earlier;

beforeAll(async () => {
  [tsa, reviewer, sender] = [await authority(), await newSigner(), await newSigner('Sender')];
  const key = ['--key', fileWith('secret.asc', reviewer.record.secretKey)];
  genuine = draftPackage();
  ok('attest', genuine, ...key, '--meaning', 'reviewed');
  ok('seal', genuine, ...key, '--timestamp', tsa.url);
  earlier = jsonIn(genuine);
  ok('reject', genuine, 'Log out', '--reason', 'No picture', ...key);
  ok('seal', genuine, ...key, '--timestamp', tsa.url);
  signed = jsonIn(genuine);
});
afterAll(() => tsa?.stop());

const byHand = (change) => (path) => tampered(path, (_, manifest) => change(manifest));
const MOVES = {
  'change the meaning': meaningChanged,
  'move the rejection': rejectionMoved,
  'drop the rejection': byHand((manifest) => delete own(manifest).rejections),
  'drop the seals': byHand((manifest) => delete own(manifest).seals),
  'take the earlier token': byHand(
    (manifest) => stampIn(manifest) && (stampIn(manifest).token = stampIn(earlier).token),
  ),
  'take the earlier time-stamp whole': byHand(
    (manifest) => (own(manifest).keys[0].timestamp = stampIn(earlier)),
  ),
  seal: (path) => sealed(copyOf(path), sender).catch(() => path),
};

test('no sequence of moves passes off a meaning, a rejection or a time that was not signed', async () => {
  const caught = new Set();
  const play = async (moves) => {
    let path = genuine;
    for (const name of moves) path = await MOVES[name](path);
    const options = { keyFiles: [reviewer.keyFile], timestampRoot: [tsa.root] };
    const { verdict } = await withWorkspace(path, ({ snapshot }) => verifySnapshot(snapshot, options));
    const manifest = jsonIn(path);
    const { seals = [], rejections = [] } = own(manifest);
    const hasOwnSeal = seals.includes(own(signed).seals[0]);
    const forged = {
      meaning: manifest.test_cases[0].attestations[0] !== signed.test_cases[0].attestations[0],
      rejection:
        rejections.some(({ case_id }) => case_id !== caseId(2)) || (hasOwnSeal && rejections.length === 0),
      time:
        hasOwnSeal &&
        stampIn(manifest)?.seal === stampIn(signed).seal &&
        stampIn(manifest).token !== stampIn(signed).token,
    };
    for (const [kind, holds] of Object.entries(forged)) if (holds) caught.add(kind);
    // The sender may have broken a seal of their own, which is an error too.
    const isForged = Object.values(forged).includes(true);
    if (isForged || !moves.slice(0, -1).includes('seal')) expect(verdict.ok).toBe(!isForged);
    expect(verdict.attestations.map(({ meaning }) => meaning)).not.toContain('approved');
    expect(verdict.seals.some(({ timestamp }) => timestamp?.status === 'trusted')).toBe(
      hasOwnSeal && JSON.stringify(stampIn(manifest)) === JSON.stringify(stampIn(signed)),
    );
    if (rejections.length > 0)
      expect(summarize(verdict, { dialect: 'draft', caseCount: 2 }).tone).not.toBe('good');
  };
  const examples = [[[]], ...Object.keys(MOVES).map((name) => [[name]])];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...Object.keys(MOVES)), { maxLength: 4 }), play),
    { numRuns: IS_LONG_RUN ? 500 : 30, examples },
  );
  expect([...caught].sort()).toEqual(['meaning', 'rejection', 'time']);
});

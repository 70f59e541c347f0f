import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, scratch } from '../../src-main/testing/files';

/** Python writes these, manifest first and in deflate entries, so that a save cannot rely on Exhibit's own layout. */
const GENERATE = `
import hashlib, json, os, sys, uuid, zipfile
path, cases, images, loose, steps = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4], int(sys.argv[5])
step = lambda action, expected: {'kind': 'text/markdown', 'value': f'plain:**Step:** {action}\\n\\n**Expected:** {expected}\\n\\n**Result:** Passed',
  'x_exhibit': {'version': 1, 'step': {'action': action, 'expected': expected, 'actual': '', 'status': 'pass'}}}
noise = os.urandom(512 * 1024 - 8)
image = lambda n: n.to_bytes(8, 'big') + noise
media = [hashlib.sha256(image(n)).hexdigest() for n in range(cases * images)]
files = {str(uuid.uuid4()): json.dumps({
  'metadata': {'title': f'Case {n}', 'execution_datetime': '2026-03-02T10:14:07Z', 'passed': ['pass', 'fail', None][n % 3], 'custom': {'env': f'host-{n % 7}'}},
  'evidence': [{'kind': 'text/plain', 'value': f'plain:Step {n} went as planned.'}] + [{'kind': 'image/png', 'value': 'media:' + m} for m in media[n * images:(n + 1) * images]]
    + [step(f'Open the page and press button {chr(65 + at)}', 'The next page appears') for at in range(steps)],
}).encode() for n in range(cases)}
with zipfile.ZipFile(path, 'w', zipfile.ZIP_DEFLATED) as z:
    z.writestr('manifest.json', json.dumps({'metadata': {'title': 'Benchmark', 'authors': []},
      'custom_metadata': {'env': {'name': 'Environment', 'description': '', 'primary': True}},
      'media': [{'sha256_checksum': m, 'mime_type': 'image/png'} for m in media],
      'test_cases': [{'id': i, 'sha256_checksum': hashlib.sha256(f).hexdigest(), 'attestations': []} for i, f in files.items()]}))
    for folder in ('media/', 'test_cases/'): z.writestr(folder, '')
    for i, f in files.items(): z.writestr(f'test_cases/{i}.json', f)
    for n, m in enumerate(media):
        # Every level keeps noise in stored blocks; level 0 only gets there sooner.
        z.writestr('media/' + m, image(n), compresslevel=0 if len(media) > 1000 else 6)
        if loose: open(f'{loose}/{n}.png', 'wb').write(image(n))
`;

/** `looseFolder` also gets each image as a file. Cases without images have ten steps each. */
export function generated(cases, imagesPerCase = 0, looseFolder = '') {
  const path = join(scratch(), 'bench.evp');
  execFileSync('python3', [
    '-c',
    GENERATE,
    path,
    String(cases),
    String(imagesPerCase),
    looseFolder,
    imagesPerCase > 0 ? '0' : '10',
  ]);
  execFileSync('sync');
  return path;
}

/** The manual's own screenshots, each made unique by a comment, in deflate entries as EvidenceAngel writes them. */
const WITH_SCREENSHOTS = `
import glob, hashlib, json, sys, uuid, zipfile, zlib
path, count, originals = sys.argv[1], int(sys.argv[2]), [open(name, 'rb').read() for name in sorted(glob.glob(sys.argv[3] + '/*.png'))]
def picture(n):
    png, text = originals[n % len(originals)], b'tEXtComment\\0%d' % n
    return png[:33] + (len(text) - 4).to_bytes(4, 'big') + text + zlib.crc32(text).to_bytes(4, 'big') + png[33:]
media = [hashlib.sha256(picture(n)).hexdigest() for n in range(count)]
ids = [str(uuid.uuid4()) for _ in range(count // 10)]
with zipfile.ZipFile(path, 'w', zipfile.ZIP_DEFLATED) as z:
    for folder in ('media/', 'testcases/'): z.writestr(folder, '')
    for at, i in enumerate(ids):
        z.writestr(f'testcases/{i}.json', json.dumps({'metadata': {'title': f'Case {at}', 'execution_datetime': '2026-03-02T10:14:07Z', 'passed': 'pass'},
            'evidence': [{'kind': 'Image', 'value': 'media:' + m} for m in media[10 * at:10 * at + 10]]}))
    for n, m in enumerate(media): z.writestr('media/' + m, picture(n))
    z.writestr('manifest.json', json.dumps({'metadata': {'title': 'Screenshots', 'authors': []},
        'media': [{'sha256_checksum': m, 'mime_type': 'image/png'} for m in media], 'test_cases': [{'id': i} for i in ids]}))
`;

export function withScreenshots(count) {
  const path = join(scratch(), 'screenshots.evp');
  execFileSync('python3', ['-c', WITH_SCREENSHOTS, path, String(count), join(ROOT, 'docs', 'images')]);
  execFileSync('sync');
  return path;
}

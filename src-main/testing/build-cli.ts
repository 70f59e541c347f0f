import { buildNode } from '../../scripts/build';
import { buildHelpers } from '../../scripts/build-helpers';
import { buildViewer } from '../../scripts/build-viewer';

/** The CLI tests run the real bundle in real processes. */
export default async function setup() {
  await Promise.all([buildNode(), buildViewer(), buildHelpers()]);
}

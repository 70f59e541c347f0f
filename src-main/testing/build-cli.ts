import { buildNode } from '../../scripts/build';

/** The CLI tests run the real bundle in real processes. */
export default async function setup() {
  await buildNode();
}

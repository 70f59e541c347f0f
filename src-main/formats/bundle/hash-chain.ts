import { sha256 } from '../../archive/byte-source';
import { MANIFEST } from '../../archive/layout';
import type { BundleManifest } from './manifest-schema';

/** The standard leaves the chain's construction open, so a bundle that uses Exhibit's names it in `hash_chain.method`. */
export const CHAIN_METHOD = 'exhibit-sha256-chain-1';

type Indexes = Pick<BundleManifest, 'object_index' | 'payload_index'>;

function linesOf({ object_index, payload_index }: Indexes): string[] {
  return [...object_index, ...payload_index].map((entry) => `${entry.sha256}  ${entry.path}\n`);
}

/** From 64 zeros, each line gives the next link: the SHA-256 of the last link in hex, followed by the line. */
export function chainHead(indexes: Indexes): string {
  return linesOf(indexes).reduce((link, line) => sha256(link + line), '0'.repeat(64));
}

/** In the form that `sha256sum -c` reads. The manifest holds the head, so its own line comes after the chain. */
export function chainFile(indexes: Indexes, manifestBytes: Buffer): Buffer {
  return Buffer.from([...linesOf(indexes), `${sha256(manifestBytes)}  ${MANIFEST}\n`].join(''));
}

// Reads the parts of a document that is a ZIP file of XML files, such as .xlsx, .docx and .ods.
import { posix } from 'node:path';
import { msg } from '@shared/language/message';
import { assertBytes, LIMITS } from '@shared/limits';
import { type ByteSource, readAll } from '../../../../archive/byte-source';
import { elementsAt, streamElements, type XmlElement, type XmlOptions } from '../../xml';

export interface Relationship {
  /** The last segment of the relationship's type, such as `image` or `hyperlink`. */
  type: string;
  /** The path of a part, or an address if `isExternal`. */
  target: string;
  isExternal: boolean;
}

export class ZipParts {
  /** `entries` are keyed by their path in lower case. */
  constructor(
    readonly name: string,
    private readonly entries: ReadonlyMap<string, ByteSource>,
  ) {}

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  get(path: string): ByteSource | undefined {
    return this.entries.get(path.toLowerCase());
  }

  /** Yields each element that `isUnit` accepts, and finally the root. A missing part yields nothing. */
  async *stream(
    path: string,
    isUnit: (element: XmlElement) => boolean,
    options?: XmlOptions,
  ): AsyncGenerator<XmlElement> {
    const { name } = this;
    const part = this.get(path);
    if (!part) return;
    assertBytes(
      part.size,
      LIMITS.jsonBytes,
      msg('The size of {path} in {name} is over the limit of {limit}.', { path, name }),
    );
    yield* streamElements({ name: `${path} in ${name}`, bytes: await readAll(part) }, isUnit, options);
  }

  async root(path: string): Promise<XmlElement | undefined> {
    for await (const root of this.stream(path, () => false)) return root;
    return undefined;
  }

  /** Returns the relationships of the Office Open XML part at `path`, keyed by their id. */
  async relationships(path: string): Promise<Map<string, Relationship>> {
    const { dir, base } = posix.parse(path);
    const root = await this.root(posix.join(dir, '_rels', `${base}.rels`));
    return new Map(
      elementsAt(root, 'Relationship').map(
        ({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => {
          const isExternal = TargetMode === 'External';
          const target = isExternal ? Target : posix.resolve('/', dir, Target).slice(1);
          return [Id, { type: posix.basename(Type), target, isExternal }];
        },
      ),
    );
  }
}

/** Returns the value of an attribute such as `r:id` by its local name, since files choose their own prefixes. */
export function prefixedAttribute(element: XmlElement | undefined, localName: string): string | undefined {
  const suffix = `:${localName}`;
  return Object.entries(element?.attributes ?? {}).find(([name]) => name.endsWith(suffix))?.[1];
}

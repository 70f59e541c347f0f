// Looks up the formatting of a Word paragraph or run, which it has itself or takes from its style.
import { elementsAt, type XmlElement } from '../../xml';
import { prefixedAttribute } from './zip-parts';

/** Ends the search in styles that are based on each other in a circle. */
const MAX_BASE_STYLES = 10;

/** Returns the `w:val` attribute of the element at `path`. */
export function valueAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return prefixedAttribute(elementsAt(element, ...path)[0], 'val');
}

/** Whether an on/off property is on. One that is present without a value is. */
export function isOn(property: XmlElement | undefined): boolean {
  return property !== undefined && !/^(0|false|off)$/.test(valueAt(property) ?? '');
}

export class WordStyles {
  private readonly byId: ReadonlyMap<string, XmlElement>;

  constructor(root: XmlElement | undefined) {
    this.byId = new Map(
      elementsAt(root, 'style').map((style) => [prefixedAttribute(style, 'styleId') ?? '', style]),
    );
  }

  /** Returns the name of a paragraph's style. Built-in styles have English names in every language. */
  nameOf(paragraph: XmlElement): string {
    const id = valueAt(paragraph, 'pPr', 'pStyle') ?? '';
    return valueAt(this.byId.get(id), 'name') ?? id;
  }

  paragraphProperty(paragraph: XmlElement, ...path: string[]): XmlElement | undefined {
    const sources = [paragraph, ...this.withBases(valueAt(paragraph, 'pPr', 'pStyle'))];
    return sources.flatMap((source) => elementsAt(source, 'pPr', ...path))[0];
  }

  runProperty(run: XmlElement, paragraph: XmlElement, name: string): XmlElement | undefined {
    const sources = [
      run,
      ...this.withBases(valueAt(run, 'rPr', 'rStyle')),
      ...this.withBases(valueAt(paragraph, 'pPr', 'pStyle')),
    ];
    return sources.flatMap((source) => elementsAt(source, 'rPr', name))[0];
  }

  private withBases(id: string | undefined, depth = 0): XmlElement[] {
    const style = id === undefined || depth > MAX_BASE_STYLES ? undefined : this.byId.get(id);
    return style ? [style, ...this.withBases(valueAt(style, 'basedOn'), depth + 1)] : [];
  }
}

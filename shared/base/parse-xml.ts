import { parseXml as parse, XmlElement } from '@rgrove/parse-xml';
import { InputError, messageOf } from './input-error';

/** The root element. Entities from a document type are never expanded or fetched. */
export function parseXml(text: string): XmlElement {
  let root: XmlElement | null;
  try {
    root = parse(text.trimStart(), { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    const cause = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split('\n')[0];
    throw new InputError(`The XML is not well formed: ${cause}.`);
  }
  if (!root) throw new InputError('The XML is empty.');
  return root;
}

/** Child elements, or only those of one name in any letter case. */
export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  return elements.filter((child) => name === undefined || child.name.toLowerCase() === name.toLowerCase());
}

/** An attribute's value, by its name in any letter case. */
export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  const attributes = Object.entries(element?.attributes ?? {});
  return attributes.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

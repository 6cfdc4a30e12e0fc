import { ContentsCheck } from './contents-check';
import type { KindCatalog, Measure } from './kind-catalog';
import { limits } from './limits';
import { type Findings, quoted } from './problems';
import { type ComponentData, componentIdOf } from './scene';

/** Each list of what a component exposes, with the table of a piece in which its entries are found. */
const exposedTables = [
  ['properties', 'fields'],
  ['signals', 'signals'],
  ['slots', 'slots'],
] as const;

/** Checks each component, and gives a function that tells how large one of its instances is. */
export function checkComponents(
  components: readonly ComponentData[],
  kinds: KindCatalog,
  findings: Findings,
): (type: string) => Measure | undefined {
  const places = new Map<string | undefined, number>();
  components.forEach(({ id }, at) => {
    if (places.has(id)) findings.error(`components[${at}].id`, `there is already a component ${quoted(id)}.`);
    else places.set(id, at);
  });
  const measures = new Map<number, Measure>();
  const open: string[] = [];
  const measureAt = (at: number | undefined): Measure | undefined => {
    if (at === undefined || measures.has(at)) return measures.get(at ?? -1);
    const component = components[at];
    const path = `components[${at}]`;
    if (open.includes(component.id)) {
      const loop = [...open.slice(open.indexOf(component.id)), component.id].join(' → ');
      findings.error(path, `the component ${quoted(component.id)} contains itself: ${loop}.`);
      measures.set(at, { items: 0, depth: 0, nesting: 0 });
      return undefined;
    }
    if (open.length > limits.componentDepth) return { items: 0, depth: 0, nesting: limits.componentDepth };
    open.push(component.id);
    const { widgets, actions, connections } = component;
    const check = new ContentsCheck({ widgets, actions, connections }, `${path}.`, kinds, findings);
    const measure = check.run(measureOf);
    for (const [list, table] of exposedTables)
      component[list]?.forEach(({ inner }, i) => check.portAt(inner, table, `${path}.${list}[${i}].inner`));
    open.pop();
    if (measure.nesting >= limits.componentDepth && open.length === 0) {
      findings.error(path, `components are nested deeper than the limit of ${limits.componentDepth}.`);
    }
    measures.set(at, { ...measure, nesting: measure.nesting + 1 });
    return measures.get(at);
  };
  const measureOf = (type: string): Measure | undefined => measureAt(places.get(componentIdOf(type)));
  for (const at of places.values()) measureAt(at);
  return measureOf;
}

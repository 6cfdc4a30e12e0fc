import { withConnection } from '../document/edits';
import { type ConnectionData, splitPort } from '../document/scene';
import { inDependencyOrder } from './graph/dependency-order';
import { UnsettledLoop } from './graph/unsettled-loop';
import type { Item } from './item';
import { Stage } from './stage';

/**
 * Says so if a new wire would close a loop that does not settle. A two-way link is a loop too, so the wire is
 * tried on a copy of the stage, by nudging each value at its two ends.
 */
export function loopWarningFor(stage: Stage, connection: ConnectionData): string | undefined {
  const ids = [connection.from, connection.to].map((port) => splitPort(port)[0]);
  const source = portOwner(stage, connection.from, 'signals');
  const target = portOwner(stage, connection.to, 'slots');
  if (!source || !target) return undefined;
  const reached = inDependencyOrder([target.node], (node) => stage.changes.dependencies.dependantsOf(node));
  if (!reached.some((group) => group.includes(source.node))) return undefined;

  const trial = new Stage(stage.toJSON(), stage.kinds);
  const loops: UnsettledLoop[] = [];
  trial.problem.connect((error) => error instanceof UnsettledLoop && loops.push(error));
  // As in Design, wires then act at once whatever their duration.
  trial.play.setMode('design');
  trial.edit((scene) => withConnection(scene, connection));
  for (const id of ids) nudgeSlots(trial.item(id));
  trial.dispose();
  const loop = loops.find(({ wires }) =>
    wires.some(({ from, to }) => from === connection.from && to === connection.to),
  );
  return (
    loop &&
    `This wire closes a loop that does not settle: ${loop.path}. A change that goes round it is taken back.`
  );
}

function portOwner(stage: Stage, port: string, table: 'signals' | 'slots'): Item | undefined {
  const [id, name] = splitPort(port);
  return stage.find(id)?.ports.find(table, name)?.item;
}

function nudgeSlots(item: Item): void {
  const { stage } = item;
  for (const [name, { type }] of Object.entries(item.slots)) {
    const port = item.ports.find('slots', name);
    const value = port && stage.transitions.valueOf(port);
    for (const nudged of type === 'trigger' ? [null] : nudgesOf(value))
      stage.guarded(() => item.send(name, nudged));
  }
}

function nudgesOf(value: unknown): unknown[] {
  if (typeof value === 'boolean') return [!value];
  if (typeof value === 'number') return [value + 0.1, value + 1, value - 1];
  const isNumbers = Array.isArray(value) && value.every((part) => typeof part === 'number');
  return isNumbers ? [value.map((part: number, i) => part + 0.1 * (i + 1))] : [];
}

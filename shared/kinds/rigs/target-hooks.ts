import type { Item } from '../../stage/item';
import type { GraphHooks } from '../../stage/kind';
import { Widget } from '../../stage/widget';
import { type Driver, requireApart, runRig } from './driver';

type TargetProps = Readonly<{ widget: string | undefined; target: string | undefined; enabled: boolean }>;

/** The hooks of a rig that poses its `widget` by its `target`. `solve` runs whenever either has changed. */
export function targetHooks<Props extends TargetProps>(
  solve: (driver: Driver, widget: Widget, target: Widget, props: Props) => void,
): GraphHooks<Item<Props>> {
  return {
    sources: (rig) => [rig.find(rig.props.target), rig.find(rig.props.widget)],
    drives: (rig) => [rig.find(rig.props.widget)],
    settle(rig) {
      const widget = rig.find(rig.props.widget);
      const target = rig.find(rig.props.target);
      runRig(rig, (driver) => {
        if (!Widget.is(widget) || !Widget.is(target)) return;
        requireApart(rig, widget, target);
        solve(driver, widget, target, rig.props);
      });
    },
  };
}

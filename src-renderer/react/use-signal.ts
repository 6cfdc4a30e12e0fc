import { useEffect, useState } from 'react';
import type { SceneTypes } from '../../shared/stage/stage';
import type { Mounted } from '../runtime/mount';

/**
 * Gives the present value of `id.signal`, and renders the component again when it changes. It is undefined until
 * the scene has loaded. The component may be outside the `<Canvas>`.
 *
 * @example
 * const size = useSignal(widgets, 'size.valueChanged');
 */
export function useSignal<Types extends SceneTypes, Name extends keyof Types['signals'] & string>(
  widgets: Mounted<Types> | undefined,
  signal: Name,
): Types['signals'][Name] | undefined {
  const [heard, setHeard] = useState<{
    widgets: Mounted<Types>;
    signal: Name;
    value?: Types['signals'][Name];
  }>();
  useEffect(() => {
    if (!widgets || widgets.stage.lifetime.isOver) return undefined;
    setHeard({ widgets, signal, value: widgets.stage.get(signal) });
    return widgets.stage.on(signal, (value) => setHeard({ widgets, signal, value }));
  }, [widgets, signal]);
  return heard?.signal === signal && heard.widgets === widgets ? heard.value : undefined;
}

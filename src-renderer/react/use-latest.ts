import { useLayoutEffect, useRef } from 'react';

/** Lets code that outlives a render read the value of the latest render. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}

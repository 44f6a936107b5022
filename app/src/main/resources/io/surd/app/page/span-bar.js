// The choice of a span, for views of all keys.

import { spanOf } from "./route.js";
import { spanControl } from "./span-control.js";

/** @param {Source} source */
export function spanBar(source) {
  const control = spanControl();
  control.element.hidden = true;
  return {
    element: control.element,
    /**
     * @param {Route} route
     * @param {Summary} summary
     */
    show(route, { oldest, newest }) {
      control.element.hidden = source.kind === "fit" || oldest === null || newest === null;
      if (oldest === null || newest === null) return;
      const { from, to } = spanOf(route, newest);
      control.show(route, { from: from ?? oldest, to: to ?? newest, first: oldest, now: newest });
    },
  };
}

// A report's lists: what the server does for the live page, on the rows in the file.

import { matcher, valueOf } from "./search.js";

/**
 * @param {Span} span
 * @param {number} start
 * @param {number | null} end null while it goes on
 */
function overlaps({ from, to }, start, end) {
  return start < (to ?? Infinity) && (from === null || (end ?? Infinity) > from || start >= from);
}

/**
 * The file lists the worst first; other orders are KeyOrder.java's.
 * @param {ChangedRow[]} rows
 * @param {string} sort
 */
function sorted(rows, sort) {
  const key = (/** @type {ChangedRow} */ { row }) => row.summary.key;
  if (sort === "key") return rows.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
  const fields = /** @type {const} */ (["p50", "p99", "count", "alerts", "pValue", "coverage"]);
  const field = fields.find((name) => name === sort);
  const sign = field === "pValue" || field === "coverage" ? 1 : -1;
  const rank = (/** @type {ChangedRow} */ { row: { summary }, change }) => {
    const size = change?.weight ?? (sort === "change" ? (summary.deviation?.size ?? null) : 0);
    const figure = field ? summary[field] : size;
    return figure === null ? Number.MAX_VALUE : sign * figure;
  };
  return rows.toSorted((a, b) => rank(a) - rank(b));
}

/**
 * @template T
 * @param {T[]} items
 * @param {ListQuery} query
 * @param {(item: T) => {key: string, labels: Record<string, string>, fires: boolean}} about
 * @returns {Page<ListGroup<T>>}
 */
function page(items, { route, offset, limit }, about) {
  const matches = matcher(route.q);
  /** @type {Map<string | T, ListGroup<T>>} */
  const groups = new Map();
  for (const item of items) {
    const { key, labels, fires } = about(item);
    if (!matches(key, labels)) continue;
    const value = route.by && valueOf(route.by, key, labels);
    const group = groups.get(route.by ? value : item) ?? {
      value,
      total: 0,
      firing: 0,
      first: item,
    };
    group.total++;
    group.firing += Number(fires);
    groups.set(route.by ? value : item, group);
  }
  return { items: [...groups.values()].slice(offset, offset + limit), total: groups.size };
}

/**
 * @param {KeySummary} key
 * @param {string} state
 */
function isIn(key, state) {
  if (key.staleSince !== null && ["STALE", "OK", "WARMING"].includes(state)) {
    return state === "STALE";
  }
  return ["", key.state, key.trouble].includes(state);
}

/**
 * @param {ReportData} data
 * @returns {Pick<Source, "incidents" | "keys" | "alerts">}
 */
export function reportLists(data) {
  /**
   * @param {string} key
   * @param {Span} span
   */
  const greatestChange = (key, span) =>
    data.changes[key]
      .filter(({ start, end }) => overlaps(span, start, end))
      .reduce(
        (most, change) => (most && most.weight >= change.weight ? most : change),
        /** @type {TimedChange | null} */ (null),
      );

  return {
    async incidents(span) {
      if (span.from === null && span.to === null) return data.incidents;
      const incidents = data.incidents.incidents.filter(({ startedAt, calmSince, endedAt }) =>
        overlaps(span, startedAt, calmSince ?? endedAt),
      );
      const openCount = incidents.filter(({ endedAt }) => endedAt === null).length;
      return { ...data.incidents, incidents, openCount, endedCount: incidents.length - openCount };
    },
    async keys(query) {
      const { route, span } = query;
      const ofSpan = span.from !== null || span.to !== null;
      const rows = data.keys
        .map(({ row }) => ({ row, change: ofSpan ? greatestChange(row.summary.key, span) : null }))
        .filter(({ row, change }) => isIn(row.summary, route.state) && (change || !ofSpan));
      const listed = page(sorted(rows, route.sort), query, ({ row: { summary } }) => ({
        ...summary,
        fires: summary.state === "FIRING",
      }));
      return { ...listed, reach: ofSpan ? { shortKeys: 0, completeFrom: null } : null };
    },
    async alerts(query) {
      const alerts = data.alerts.items.filter(
        ({ startedAt, calmSince, endedAt }) =>
          query.route.state !== (endedAt === null ? "RESOLVED" : "FIRING") &&
          overlaps(query.span, startedAt, calmSince ?? endedAt),
      );
      return page(alerts, query, (alert) => ({ ...alert, fires: alert.endedAt === null }));
    },
  };
}

// What several parts of the first screen say of a group of alerts, which the page calls an incident.

import { severityTone } from "./tone.js";

/** @type {Record<string, string>} */
const ENDINGS = {
  RECOVERED: "Recovered",
  NEW_NORMAL: "New normal",
  EXPIRED: "Key expired",
  ORPHANED: "Orphaned",
  SUPERSEDED: "Superseded",
};

/** @param {{resolution: string | null}} ended */
export function ending({ resolution }) {
  return ENDINGS[resolution ?? ""] ?? "Resolved";
}

/** @param {AlertGroup} group */
export function isGoingOn({ endedAt, calmSince }) {
  return endedAt === null && calmSince === null;
}

/** @param {AlertGroup} group */
export function groupTone({ parts: [{ severity, direction, kind }] }) {
  return severityTone(severity, direction, kind);
}

/** @param {AlertGroup} group */
export function groupName({ parts: [{ name, labels }] }) {
  const values = Object.values(labels);
  return values.length > 0 ? `${name} (${values.join(", ")})` : name;
}

/**
 * The first of the worst kind. An older, milder change neither dates an outage nor leads it.
 * @param {AlertGroup[]} groups the worst first
 */
export function firstOf(groups) {
  const going = groups.some(isGoingOn) ? groups.filter(isGoingOn) : groups;
  return going
    .filter((group) => groupTone(group) === groupTone(going[0]))
    .reduce((first, group) => (group.startedAt < first.startedAt ? group : first));
}

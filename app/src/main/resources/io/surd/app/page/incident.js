// What several parts of the first screen say of an incident.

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

/** @param {IncidentSummary} incident */
export function isGoingOn({ endedAt, calmSince }) {
  return endedAt === null && calmSince === null;
}

/** @param {IncidentSummary} incident */
export function incidentTone({ parts: [{ severity, direction, kind }] }) {
  return severityTone(severity, direction, kind);
}

/** @param {IncidentSummary} incident */
export function incidentName({ parts: [{ name, labels }] }) {
  const values = Object.values(labels);
  return values.length > 0 ? `${name} (${values.join(", ")})` : name;
}

/**
 * The first of the worst kind. An older, milder change neither dates an outage nor leads it.
 * @param {IncidentSummary[]} incidents the worst first
 */
export function firstOf(incidents) {
  const going = incidents.some(isGoingOn) ? incidents.filter(isGoingOn) : incidents;
  return going
    .filter((incident) => incidentTone(incident) === incidentTone(going[0]))
    .reduce((first, incident) => (incident.startedAt < first.startedAt ? incident : first));
}

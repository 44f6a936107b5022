// Words for whether Surd itself sees its input.

import { h } from "./dom.js";
import { count, counted } from "./format.js";
import { moment } from "./time.js";
import { tonePill } from "./tone.js";

/**
 * A word or two for the top bar, or null when all is well.
 * @param {Health} health
 */
export function ailment({ ready, stallElsewhere, mostlyRejected, unmeasured }) {
  if (!ready) return "Not ready";
  if (stallElsewhere) return "Partly stalled";
  if (mostlyRejected) return "Rejecting input";
  return unmeasured.length > 0 ? "Input not measured" : null;
}

/** @param {Health} health */
export function heartbeatNote({ heartbeatAgeSeconds }) {
  return `Last heartbeat ${count(Math.round(heartbeatAgeSeconds))} s ago`;
}

/** @param {Reject} reject */
function rejectNote({ time, reason, detail, key }) {
  return `Rejected as ${reason} at ${moment(time)}${key === null ? "" : `, for ${key}`}: ${detail}`;
}

/** @param {Health} health */
export function healthNotices(health) {
  const { ready, reasons, stallElsewhere, input, mostlyRejected, unmeasured, rejects } = health;
  return [
    !ready && `Surd is not ready: ${reasons.join("; ")}. ${heartbeatNote(health)}.`,
    stallElsewhere !== null && `Some keys may be out of date: ${stallElsewhere}.`,
    mostlyRejected &&
      `Most of the latest input was rejected: ${counted(input.rejects, "reject")} for ${counted(input.measurements, "measurement")}.`,
    ...unmeasured.map((notice) => `Input is not measured: ${notice}.`),
    ...rejects.map(rejectNote),
  ];
}

/**
 * Surd's own health on the first screen. A few rejects are told of, but are no ailment.
 * @param {Summary} summary
 */
export function healthCard({ feed, health }) {
  if (!feed || !health) return null;
  const ailing = ailment(health) ?? (feed.state === "LIVE" ? null : "Not up to date");
  const notes = healthNotices(health).filter((note) => note !== false);
  const well = ailing
    ? "Kafka's topics are not read to their end."
    : "It is ready, and up to date.";
  return h(
    "section",
    { id: "health", "data-id": "health", "data-tone": ailing ? "blind" : "ok" },
    h(
      "h2",
      {},
      tonePill(
        ailing ? "blind" : "ok",
        ailing ? `Surd: ${ailing.toLowerCase()}` : "Surd is working",
      ),
    ),
    h(
      "div",
      {},
      ...(notes.length > 0 ? notes : [well]).map((note) => h("p", { title: note }, note)),
    ),
  );
}

// What a Surd without keys shows: why there are none, or how to send it something.

import { h } from "./dom.js";
import { shellWord } from "./format.js";
import { emptyState } from "./marks.js";

const EXAMPLE = { key: "hello_ms", value: 42 };

/** @param {WayIn} wayIn */
function command({ overHttp, token, flags }) {
  if (!overHttp) {
    const given = Object.entries(flags).map(([name, text]) => `--${name} ${shellWord(text)}`);
    const rows = `printf 'key,value\\n${EXAMPLE.key},${EXAMPLE.value}\\n' | surd send -`;
    return [rows, ...given].join(" \\\n  ");
  }
  const address = new URL("api/measurements", location.origin + location.pathname);
  return [
    `curl ${shellWord(address.href)}`,
    token && `-H "Authorization: Bearer $SURD_HTTP_TOKEN"`,
    "-H 'Content-Type: application/json'",
    `-d ${shellWord(JSON.stringify(EXAMPLE))}`,
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}

/** @param {string} text */
function copyable(text) {
  const code = h("pre", { tabindex: 0 }, text);
  const button = h("button", { type: "button", class: "button" }, "Copy");
  const done = h("span", { role: "status" });
  button.addEventListener("click", async () => {
    getSelection()?.selectAllChildren(code);
    // Over plain HTTP, beyond this machine, a page has no clipboard.
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    done.textContent = copied ? "Copied" : "Selected; press Ctrl-C";
  });
  return h("div", { class: "command" }, code, h("div", {}, done, button));
}

/** @param {Summary} summary */
export function withoutKeys({ feed, health, wayIn }) {
  if (!feed || !wayIn) {
    return emptyState("No keys", "The input held no measurement that could be used.");
  }
  if (feed.state !== "LIVE") {
    return emptyState("Nothing read yet", "Keys appear as soon as Kafka's topics have been read.");
  }
  const refused = health?.mostlyRejected || health?.unmeasured.length;
  const element = refused
    ? emptyState("The input gives no measurements", "The reason is above. This is one that works:")
    : emptyState("Send a first measurement", "Run this, and its key appears here in seconds.");
  element.classList.add("welcome");
  element.append(
    copyable(command(wayIn)),
    h(
      "p",
      {},
      wayIn.overHttp
        ? "Prometheus can write to /api/v1/write, and OpenTelemetry to /v1/traces and /v1/metrics. "
        : "If Kafka or the registry needs a login, add the --config that the service has. Writing over HTTP is off; http-write turns it on. ",
      "Surd learns what is normal from a key's first windows, and alerts from then on.",
    ),
  );
  return element;
}

// Accepting or resetting a key: a confirmation, and then what came of it.

import { byId, h, update } from "./dom.js";
import { sentence, shellWord } from "./format.js";

/** @type {Record<Verb, {button: string, question: string, effects: string[]}>} */
const VERBS = {
  accept: {
    button: "Accept as normal",
    question: "Accept this key's present state as normal?",
    effects: [
      "Its alerts resolve now, also in your pager.",
      "Its present values become its normal, so they raise no more alerts.",
      "It mends nothing. Accept only a change that was meant.",
    ],
  },
  reset: {
    button: "Reset",
    question: "Reset this key?",
    effects: [
      "Surd forgets its normal, its history and its open windows. This cannot be undone.",
      "Its alerts resolve now, also in your pager.",
      "It then learns anew, and cannot alert meanwhile. An outage that goes on becomes its normal.",
    ],
  },
};

/**
 * @param {Verb} verb
 * @param {string} key
 * @param {Source["kind"]} kind
 */
function commandFor(verb, key, kind) {
  const why =
    kind === "live"
      ? "This server does not allow writing; the setting http-write turns that on. Run this instead, with the service's --config or --bootstrap-server:"
      : "A report cannot change anything. Against a running Surd, the command is:";
  const command = `surd ${verb} ${key.startsWith("-") ? "-- " : ""}${shellWord(key)}`;
  return [h("p", {}, why), h("pre", { class: "shell" }, command)];
}

/** @param {Source} source */
export function keyActions(source) {
  const buttons = h("div", { class: "actions" });
  const content = h("div");
  const outcome = h("div", { class: "outcome", role: "status" });
  const leave = h("button", { type: "button", class: "button" });
  const confirm = h("button", { type: "button", id: "confirm", class: "button primary" });
  const choices = h("div", { class: "actions" }, leave, confirm);
  const dialog = h("dialog", { "aria-labelledby": "question" }, content, outcome, choices);
  let key = "";
  let writable = false;
  let carryOut = async () => {};

  /** @param {Verb} verb */
  function ask(verb) {
    const { button, question, effects } = VERBS[verb];
    const mayWrite = writable && source.write;
    update(
      content,
      h("h2", { id: "question" }, question),
      h("p", { class: "key" }, key),
      h("ul", {}, ...effects.map((effect) => h("li", {}, effect))),
      ...(mayWrite ? [] : commandFor(verb, key, source.kind)),
    );
    update(outcome);
    update(leave, mayWrite ? "Cancel" : "Close");
    update(confirm, button);
    confirm.hidden = !mayWrite;
    const own = async () => {
      if (!mayWrite) return;
      confirm.hidden = true;
      update(leave, "Close");
      leave.focus();
      update(outcome, h("p", {}, "Sent. Waiting for Surd to confirm…"));
      const { done, texts } = await mayWrite(verb, key);
      if (carryOut !== own) return;
      const [first, ...rest] = texts.map(sentence);
      const lead = h("b", {}, done ? "Done. " : "Not confirmed. ");
      update(outcome, h("p", {}, lead, first), ...rest.map((text) => h("p", {}, text)));
      if (!dialog.open && dialog.isConnected) dialog.showModal();
    };
    carryOut = own;
    dialog.showModal();
    leave.focus();
  }

  buttons.addEventListener("click", ({ target }) => {
    const verb = target instanceof HTMLElement && target.dataset.id;
    if (verb === "accept" || verb === "reset") ask(verb);
  });
  confirm.addEventListener("click", () => carryOut());
  leave.addEventListener("click", () => dialog.close());
  // The page's own keys, such as Esc for the list, must not act behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => {
    if (!buttons.contains(document.activeElement)) byId("main").focus({ preventScroll: true });
  });

  return {
    buttons,
    dialog,
    /**
     * @param {KeySummary | undefined} summary
     * @param {boolean} mayWrite
     */
    show(summary, mayWrite) {
      key = summary?.key ?? key;
      writable = mayWrite;
      const button = (/** @type {Verb} */ verb) =>
        h(
          "button",
          { type: "button", class: "button", id: verb, "data-id": verb },
          `${VERBS[verb].button}…`,
        );
      const offered = summary && source.kind !== "fit";
      update(buttons, offered && summary.severity && button("accept"), offered && button("reset"));
    },
  };
}

"use strict";
// Building the page. Text only ever becomes a text node, so no label can be taken for markup.

const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(Infinity).filter(Boolean);
const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const button = (title, onclick) => html("button", { type: "button", class: "quiet", onclick }, title);
const classes = (...names) => names.filter(Boolean).join(" ");
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Replace a node's content, and give the focus back to whatever has the same `data-key`. */
function refill(node, ...children) {
  const key = node.contains(document.activeElement) && document.activeElement.dataset.key;
  node.replaceChildren(...present(children));
  if (key) node.querySelector(`[data-key="${key}"]`)?.focus({ preventScroll: true });
}

/** `options` holds pairs of a value and its title. With no choice to make, there is no menu. */
function menu(label, options, chosen, choose) {
  if (options.length < 2) return null;
  const onchange = (event) => choose(options[event.target.selectedIndex][0]);
  const items = options.map(([value, title]) => html("option", { selected: value === chosen }, title));
  return html("label", { class: "control" }, html("span", {}, label),
    html("select", { onchange, "data-key": label, "aria-label": label }, items));
}

function switches(label, options, chosen, choose) {
  if (options.length < 2) return null;
  const buttons = options.map(([value, title]) => html("button", {
    type: "button", "aria-pressed": String(value === chosen), "data-key": `${label} ${value}`,
    onclick: () => choose(value),
  }, title));
  return html("div", { class: "control", role: "group", "aria-label": label },
    html("span", {}, label), html("div", { class: "switches" }, buttons));
}

/** Show lines of text above a box of the viewport, or below it if there is no room. */
function showTip([heading, ...lines], box) {
  const tip = byId("tip");
  refill(tip, html("b", {}, heading), present(lines).map((line) => html("div", {}, line)));
  tip.classList.add("shown");
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  const above = box.top - tip.offsetHeight - 6;
  tip.style.left = `${scrollX + clamp((box.left + box.right - tip.offsetWidth) / 2, 4, room)}px`;
  tip.style.top = `${scrollY + (above > 0 ? above : box.bottom + 6)}px`;
}

const hideTip = () => byId("tip").classList.remove("shown");

/** Attributes that show a tip under a mouse, and on focus from the keyboard. */
const tipped = (lines) => ({
  onpointerenter: ({ pointerType, target }) =>
    pointerType === "mouse" && showTip(lines(), target.getBoundingClientRect()),
  onfocus: ({ target }) =>
    target.matches(":focus-visible") && showTip(lines(), target.getBoundingClientRect()),
  onpointerleave: hideTip,
  onblur: hideTip,
});

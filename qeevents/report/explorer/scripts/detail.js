// Why that number: the chosen cell's channels, quotes, placebos, notes and command.

const SEVERITIES = { serious: "Serious", caution: "Caution", info: "Note" };
const MOST_OPEN_NOTES = 3;
const MOST_EVENTS_OF_A_SUM = 8;

const card = (name, title, ...content) =>
  html("div", { class: `card ${name}` }, html("h3", {}, title), content);
const hint = (text) => html("p", { class: "hint" }, text);

function drawDetail() {
  const subject = subjectAt(view), event = study.events[view.event], cell = cellAt(view);
  const cells = present(subject.channels.map((channel) => cellAt({ ...view, channel })));
  const notes = notesOn(cells, subject);
  const serious = notes.filter((note) => note.severity === "serious");
  const span = cell && subject.quotes.spans[cell.day];
  refill(byId("detail"),
    html("header", {},
      html("div", {}, html("h2", { tabindex: -1 }, eventName(event, cell)),
        hint([placeName(view), ...otherEstimates()].join(" \u00b7 "))),
      cell ? headline(cell, subject.unit) : hint(whyNoCell(view))),
    cautions(cell).map(hint),
    serious.length && noteList(serious),
    html("div", { class: "cards" },
      cells.some((each) => each.car) && channelsCard(cells),
      span && card("quotes", `Quotes around it, ${subject.unit}`,
        quotesChart(subject.quotes, span, view.channel), hint("The window is shaded.")),
      cell?.car && !event.date && eventsCard(event),
      cell?.z && placebosCard(cell, event)),
    cell && subject.splitReasons && hint(`Its split is \u201c${subject.split}\u201d. ${subject.splitReasons}`),
    notes.length > serious.length && remarksCard(notes.slice(serious.length)),
    cell && commandCard(subject.commands[view.estimate], cell.car && cell.day));
}

/** Under a wide overview or on a phone, the detail may be out of sight. */
function revealDetail() {
  const below = byId("detail").getBoundingClientRect().top - 0.7 * innerHeight;
  const spare = chosenCell().getBoundingClientRect().top - 16;
  const calm = matchMedia("(prefers-reduced-motion)").matches;
  if (below > 0) {
    scrollBy({ top: Math.min(below + 0.3 * innerHeight, Math.max(spare, below)), behavior: calm ? "auto" : "smooth" });
  }
}

function headline(cell, unit) {
  if (!cell.car) return html("p", { class: "figure" }, "No estimate");
  return html("div", { class: "result" },
    html("p", { class: "figure" }, signed(cell.car), html("small", {}, ` ${unit}`)),
    hint(cell.p ? `${study.test} ${cell.p}` : `no ${study.test} test`));
}

/** The same cell under the other estimates, which is often the first answer to "why?". */
function otherEstimates() {
  return Object.entries(study.estimates).flatMap(([estimate, { short }]) => {
    const other = estimate !== view.estimate && cellAt({ ...view, estimate });
    return other?.car ? `${short}\u00a0${signed(other.car)}${"*".repeat(other.stars)}` : [];
  });
}

/** A line for each of some places: its name, its interval drawn, and its figures. */
function intervalTable(places, nameOf, key) {
  const draw = intervalDrawer(places.map(cellAt));
  return html("table", {}, places.map((place) => {
    const cell = cellAt(place);
    const isChosen = place[key] === view[key];
    const attributes = {
      type: "button", "data-key": `${key} ${place[key]}`, "aria-current": isChosen && "true",
      onclick: () => choose({ [key]: place[key] }), ...tipped(() => cellLines(place)),
    };
    return html("tr", { class: classes(isChosen && "chosen") },
      html("th", { scope: "row" }, html("button", attributes, nameOf(place))),
      html("td", { class: "drawn", ...tipped(() => cellLines(place)) }, draw(cell, study.channels[place.channel].colour)),
      html("td", { class: "n" }, cell.car ? starred(cell) : "n/a"),
      html("td", { class: "n ends" }, interval(cell)));
  }));
}

/** What is not split has no channels to set side by side, so its estimates take their place. */
function channelsCard(cells) {
  const isSplit = cells.length > 1;
  const [key, titles] = isSplit ? ["channel", study.channels] : ["estimate", study.estimates];
  const values = isSplit ? cells.map((cell) => cell.channel) : Object.keys(titles);
  const places = values.map((value) => ({ ...view, channel: "yield", [key]: value }));
  return card("channels", `${isSplit ? "Channels" : "Estimates"}, with ${study.intervals} intervals`,
    intervalTable(places, (place) => titles[place[key]].title, key));
}

function eventsCard(sum) {
  const all = study.events.filter((event) => event.date && event.group === sum.group)
    .map((event) => ({ ...view, event: event.at })).filter((place) => cellAt(place)?.car);
  const size = (place) => Math.abs(position(cellAt(place).car));
  const largest = all.sort((a, b) => size(b) - size(a)).slice(0, MOST_EVENTS_OF_A_SUM);
  const title = largest.length < all.length ? `The ${largest.length} largest of its events` : "Its events";
  largest.sort((a, b) => a.event - b.event);
  return card("members", title, intervalTable(largest, (place) => cellAt(place).day, "event"));
}

function placebosCard(cell, event) {
  const days = event.date ? "ordinary days" : "sums drawn from ordinary days";
  const noun = cell.assumed ? "values of a distribution that is assumed, for lack of ordinary days" : days;
  const count = `${cell.asLarge ? cell.asLarge.toLocaleString("en") : "None"} of ${cell.placebos.toLocaleString("en")} ${noun}`;
  return card("placebos", "Among placebos", placeboChart(cell, cell.assumed ? "assumed values" : days),
    hint(`${count} ${cell.asLarge > 1 ? "are" : "is"} as large, for the volatility of the time: robust ${cell.robustP}.`));
}

/** Gather the notes on all of an event's channels: the serious first, and then the chosen one's. */
function notesOn(cells, subject) {
  const numbers = new Set([...cells.flatMap((cell) => cell.notes), ...subject.notes]);
  const notes = [...numbers].map((number) => {
    const [severity, text] = study.notes[number];
    const on = cells.filter((cell) => cell.notes.includes(number)).map((cell) => cell.channel);
    const where = on.length < cells.length ? on.map((name) => study.channels[name].title).join(", ") : "";
    const distance = on.includes(view.channel) ? 0 : on.length ? 1 : 2;
    return { severity, text, where, general: !on.length, rank: 3 * Object.keys(SEVERITIES).indexOf(severity) + distance };
  });
  return notes.sort((a, b) => a.rank - b.rank);
}

const noteItems = (notes) => html("ul", { class: "note-list" }, notes.map(({ severity, text, where }) =>
  html("li", { class: severity }, html("b", {}, SEVERITIES[severity]), " ",
    html("span", {}, where && html("em", {}, `${where}: `), text))));
const folded = (notes, words) =>
  notes.length && html("details", {}, html("summary", {}, `${notes.length} ${words}`), noteItems(notes));

function noteList(notes) {
  const open = notes.length > MOST_OPEN_NOTES + 1 ? notes.slice(0, MOST_OPEN_NOTES) : notes;
  return [noteItems(open), folded(notes.slice(open.length), "more")];
}

function remarksCard(notes) {
  return card("remarks", "Notes", noteList(notes.filter((note) => !note.general)),
    folded(notes.filter((note) => note.general), "on the study as a whole"));
}

function commandCard([estimates, beforeDate, afterDate], date) {
  return card("commands", "Reproduce it", commandLine(estimates, "Copy the command"),
    date && [hint("And the working behind it:"), commandLine(beforeDate + date + afterDate, "Copy the command for the working")]);
}

function commandLine(text, label) {
  const code = html("code", {}, text.split(" ").map((word, at) => [at && " ", html("span", {}, word)]));
  const onclick = ({ target }) => {
    getSelection().selectAllChildren(code); // where the clipboard is refused, Ctrl-C still works
    navigator.clipboard?.writeText(text).then(() => refill(target, "Copied"), () => {});
  };
  return html("div", { class: "command" }, code,
    html("button", { type: "button", class: "quiet", "aria-label": label, onclick }, "Copy"));
}

// The overview: the controls, a strip of all events, and a page of them as a table.

const PAGE_ROWS = 10;
const MOST_UNPAGED_ROWS = 15;
const MOST_MATCHES = 8;
const MOST_PINNED_SUMS = 4;
const MOST_COLUMNS_BESIDE_DETAIL = 7;
const COLOURS = { fall: ["#e3edf6", "#bcd5ea", "#82b0d6", "#2c69a5"], rise: ["#fcebdd", "#f8cfac", "#eda46b", "#ad4e10"] };

/** What the overview shows now. Sums stay above every page of events, unless they are many. */
let overview;

const colourOf = (shade) => COLOURS[shade < 0 ? "fall" : "rise"][Math.abs(shade) - 1] ?? "#f4f5f6";
const placeOf = (event, column) => ({ ...view, event: event.at, [view.across]: column.value });
const unitsDiffer = () => new Set(overview.columns.map((column) => column.subject.unit)).size > 1;
const chosenCell = () => byId("grid").querySelector("[data-key=chosen]");
const chooseCell = (event, column) => choose({ event: event.at, [view.across]: column.value });

function layOutOverview() {
  const columns = valuesOf(view.across)
    .map(([value, title, short]) => ({ value, title, short, subject: subjectAt({ ...view, [view.across]: value }) }))
    .filter(({ value, subject }) => subject && (view.across !== "channel" || subject.channels.includes(value)));
  if (!columns.some((column) => column.value === view[view.across])) view[view.across] = columns[0].value;
  const wholes = columns.map(({ subject }) => subject.numbers[view.estimate].yield);
  const listed = study.events.filter(({ at }) => wholes.some((numbers) => at in numbers));
  const rows = withinTheData(listed, ({ date, at }) => date && wholes.some((numbers) => study.cells.car[numbers[at]]));
  if (!rows.some((event) => event.at === view.event)) view.event = rows[0].at;
  const sums = rows.filter((event) => !event.date);
  const pinned = sums.length <= MOST_PINNED_SUMS ? sums : [];
  const paged = rows.slice(pinned.length);
  const size = paged.length <= MOST_UNPAGED_ROWS ? paged.length : PAGE_ROWS;
  const chosen = paged.findIndex((event) => event.at === view.event);
  const wanted = chosen < 0 ? Math.min(overview?.start ?? 0, paged.length - 1) : chosen;
  const start = wanted - (wanted % size);
  const page = paged.slice(start, start + size);
  return { columns, rows, pinned, paged, start, page, beyond: listed.length - rows.length };
}

/** Of a long list, leave out the events before the first estimate and after the last. */
function withinTheData(events, isEstimated) {
  const [first, last] = [events.findIndex(isEstimated), events.findLastIndex(isEstimated)];
  if (events.length <= MOST_UNPAGED_ROWS || first < 0) return events;
  return events.filter((event, at) => !event.date || (first <= at && at <= last));
}

function drawOverview() {
  overview = layOutOverview();
  const { columns, pinned, page } = overview;
  const units = [...new Set(columns.map((column) => column.subject.unit))];
  const estimate = study.estimates[view.estimate], scrolled = byId("grid").scrollLeft;
  const fixed = ["country", "maturity", "channel"]
    .filter((each) => each !== view.across && (each !== "channel" || columns[0].subject.split))
    .map((each) => valuesOf(each).find(([value]) => value === view[each])[1]);
  byId("panes").classList.toggle("beside", columns.length <= MOST_COLUMNS_BESIDE_DETAIL);
  refill(byId("controls"), controls());
  refill(byId("overview-title"), `${estimate.noun}, ${units.join(" or ")}`,
    html("span", {}, present(fixed).join(" \u00b7 ")));
  refill(byId("overview-method"), estimate.method, differingSplits(),
    overview.beyond && ` Earlier and later events (${overview.beyond}) have no estimate, and are left out.`);
  refill(byId("strip"), overview.paged.length > page.length && strip());
  refill(byId("grid"), html("table", { role: "grid", "aria-labelledby": "overview-title", onkeydown: moveInGrid },
    html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Event"), columns.map(columnHeading))),
    html("tbody", {}, [...pinned, ...page].map(gridRow))));
  byId("grid").scrollLeft = scrolled;
  keepChosenInSight();
  refill(byId("pager"), overview.paged.length > page.length && pager());
  refill(byId("legend"), units.map(colourKey), markKey());
}

/** Where the columns overflow, as on a phone, scroll sideways to the chosen one. */
function keepChosenInSight() {
  const grid = byId("grid");
  const { left, right } = chosenCell().getBoundingClientRect();
  const hiddenAtLeft = grid.querySelector("th").getBoundingClientRect().right - left;
  grid.scrollLeft += Math.max(right - grid.getBoundingClientRect().right, 0) - Math.max(hiddenAtLeft, 0);
}

function controls() {
  const names = { country: study.subjects[0].split ? "Country" : "Series", maturity: "Maturity", channel: "Channel" };
  const plurals = { country: "Countries", maturity: "Maturities", channel: "Channels" };
  const estimates = Object.entries(study.estimates).map(([name, each]) => [name, each.title]);
  return [
    switches("Columns", dimensions().map((each) => [each, plurals[each]]), view.across, (across) => choose({ across })),
    dimensions().filter((each) => each !== view.across)
      .map((each) => menu(names[each], valuesOf(each), view[each], (value) => choose({ [each]: value }))),
    switches("Estimate", estimates, view.estimate, (estimate) => choose({ estimate })),
  ];
}

/** A channel's meaning depends on the split, so say it where the columns do not share one. */
function differingSplits() {
  const { columns } = overview;
  const splits = [...new Set(columns.map((column) => column.subject.split))];
  const having = (split) => columns.filter((column) => column.subject.split === split).map((column) => column.short);
  return splits.length > 1 &&
    ` The columns differ in their split: ${splits.map((split) => `\u201c${split}\u201d for ${having(split).join(", ")}`).join("; ")}.`;
}

/** List the events that have every word of the search in their date, group or title. */
function drawMatches() {
  const words = present(byId("search").value.toLowerCase().split(/\s+/));
  const hasWords = ({ date, group, title }) => words.every((word) => `${date} ${group} ${title}`.toLowerCase().includes(word));
  const found = words.length ? overview.rows.filter(hasWords) : [];
  const show = (event) => {
    choose({ event: event.at });
    chosenCell().focus();
  };
  refill(byId("matches"),
    found.slice(0, MOST_MATCHES).map((event) => button(eventName(event), () => show(event))),
    found.length > MOST_MATCHES && hint(`${found.length - MOST_MATCHES} more match. Add a word or a year.`),
    words.length && !found.length && hint("No event of this overview matches."));
}

/** Where the columns differ in their unit, each says which it has. */
function columnHeading({ title, short, subject }) {
  const { columns } = overview;
  return html("th", { scope: "col", title, "aria-label": title, style: `width: ${80 / columns.length}%` },
    short, unitsDiffer() && html("small", {}, subject.unit));
}

function gridRow(event) {
  const name = event.date
    ? [html("time", {}, event.date), event.group && html("span", { class: "tag" }, event.group), html("small", {}, event.title)]
    : event.label;
  return html("tr", { class: classes(!event.date && "total", event === overview.pinned.at(-1) && "last") },
    html("th", { scope: "row", title: eventName(event) }, html("div", {}, name)),
    overview.columns.map((column) => gridCell(event, column)));
}

function gridCell(event, column) {
  const place = placeOf(event, column);
  const cell = cellAt(place);
  const chosen = event.at === view.event && column.value === view[view.across];
  const onclick = () => {
    chooseCell(event, column);
    chosenCell().focus({ preventScroll: true });
    revealDetail();
  };
  return html("td", {
    class: classes(cell?.significant && "significant", Math.abs(cell?.shade) === COLOURS.fall.length && "dark",
      cell?.car && seriousNotes(cell).length && "doubtful", cell ? !cell.car && "missing" : "absent"),
    style: cell?.car ? `background-color: ${colourOf(cell.shade)}` : null,
    tabindex: chosen ? 0 : -1, "aria-selected": String(chosen), "data-key": chosen && "chosen",
    "aria-label": present(cellLines(place)).join("; "), onclick, ...tipped(() => cellLines(place)),
  }, cell?.car ? [starred(cell), marksOf(cell)] : cell ? "n/a" : "\u2013");
}

function marksOf(cell) {
  return [
    cell.part && html("sup", { class: "part" }, "\u2020"),
    cautions(cell).length && html("sup", { class: "differs" }, "\u2021"),
  ];
}

function moveInGrid(key) {
  const { rows, columns } = overview;
  if (key.key === "Enter") return byId("detail").querySelector("h2").focus();
  const [down, right] = {
    ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
    PageUp: [-PAGE_ROWS, 0], PageDown: [PAGE_ROWS, 0], Home: [-Infinity, 0], End: [Infinity, 0],
  }[key.key] ?? [];
  if (down === undefined || key.altKey || key.ctrlKey || key.metaKey) return;
  key.preventDefault();
  const next = (items, isChosen, step) => items[clamp(items.findIndex(isChosen) + step, 0, items.length - 1)];
  chooseCell(
    next(rows, (event) => event.at === view.event, down),
    next(columns, (column) => column.value === view[view.across], right));
  const cell = chosenCell();
  cell.scrollIntoView({ block: "nearest" });
  showTip(cellLines(view), cell.getBoundingClientRect());
}

function pager() {
  const { paged, page, start } = overview;
  const turn = (title, at) => html("button", {
    type: "button", class: "quiet", "data-key": title, "aria-disabled": String(!paged[at]),
    onclick: () => paged[at] && choose({ event: paged[at].at }),
  }, title);
  return [
    turn("\u2190 Earlier", start - PAGE_ROWS),
    html("span", {}, `${start + 1} to ${start + page.length} of ${paged.length}`),
    turn("Later \u2192", start + PAGE_ROWS),
  ];
}

/** Every event at once, in time order: a line for each column, and a tall mark where p < 0.05. */
function strip() {
  const { columns, paged, page, start } = overview;
  const line = clamp(Math.floor(190 / columns.length), 10, 22);
  const step = Math.ceil(2400 / paged.length), gap = Math.floor(step / 12), density = 2;
  const canvas = html("canvas", {
    width: step * paged.length, height: density * line * columns.length,
    style: `height: ${line * columns.length}px`,
  });
  const pen = canvas.getContext("2d");
  const { car, shade, significant } = study.cells;
  columns.forEach((column, y) => {
    const numbers = cellNumbers({ ...view, [view.across]: column.value });
    paged.forEach((event, x) => {
      const at = numbers[event.at];
      if (!car[at]) return;
      const tall = significant[at] ? line - 1 : 0.4 * line;
      pen.fillStyle = shade[at] ? colourOf(shade[at]) : "#e6e8ea";
      pen.fillRect(step * x, density * (line * y + (line - tall) / 2), step - gap, density * tall);
    });
  });
  const under = ({ clientX, clientY }) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const pick = (items, share) => items[clamp(Math.floor(share * items.length), 0, items.length - 1)];
    return [pick(paged, (clientX - left) / width), pick(columns, (clientY - top) / height)];
  };
  filled(canvas, {
    onclick: (click) => chooseCell(...under(click)),
    onpointerleave: hideTip,
    onpointermove: (move) => move.pointerType === "mouse" &&
      showTip(cellLines(placeOf(...under(move))), new DOMRect(move.clientX, move.clientY - 8, 0, 24)),
  }, []);
  const share = (count) => `${(100 * count) / paged.length}%`;
  return html("div", { "aria-hidden": "true", style: `--line: ${line}px` },
    html("div", { class: "names" }, columns.map((column) => html("div", {}, column.short))),
    html("div", { class: "marks" }, canvas,
      html("div", { class: "frame", style: `left: ${share(start)}; width: ${share(page.length)}` }),
      html("div", { class: "years" }, yearMarks(paged).map(([year, at]) =>
        html("span", { style: `left: ${share(at)}` }, year)))));
}

/** Name the first event of each year that has room for it. */
function yearMarks(events) {
  const room = (events.length * 48) / Math.max(byId("overview").clientWidth - 60, 200);
  const marks = [];
  events.forEach(({ date }, at) => {
    const year = date.slice(0, 4);
    const isFirst = year !== events[at - 1]?.date.slice(0, 4);
    const fits = at - (marks.at(-1)?.[1] ?? -room) >= room && at <= events.length - 0.7 * room;
    if (isFirst && fits) marks.push([year || "Sums", at]);
  });
  return marks;
}

function colourKey(unit) {
  const steps = study.steps[unit];
  const edges = [...steps.map((step) => `\u2212${step}`).reverse(), ...steps, ""];
  return html("div", { class: "colours", role: "img", "aria-label": `Blue is a fall and orange a rise, deeper at ${steps.join(", ")} ${unit}` },
    html("span", {}, "Fall"),
    edges.map((edge, at) => html("i", { style: `background-color: ${colourOf(at - steps.length)}` }, html("span", {}, edge))),
    html("span", {}, `Rise, ${unit}`));
}

function markKey() {
  const has = (selector) => byId("grid").querySelector(selector);
  return [
    html("span", {}, html("b", {}, "Bold"), byId("strip").firstChild && ", or a tall mark", ": p < 0.05"),
    has(".doubtful") && html("span", {}, html("i", { class: "doubtful" }), "A serious note"),
    has(".part") && html("span", {}, "\u2020 The sum lacks events"),
    has(".differs") && html("span", {}, "\u2021 Another estimate differs; choose the cell to see it"),
    has(".missing") && html("span", {}, "n/a: no estimate"),
    has(".absent") && html("span", {}, "\u2013 Does not apply"),
  ];
}

// The view in the page's address, so that it survives a reload, a link and the Back button.

const eventKey = ({ date, group, label }) => present([date, group, label]).join(" ");

/** List what each part of the view may be. An address can come from another version of the report. */
const allowedValues = () => ({
  tab: tabSections().map((section) => section.dataset.tab),
  show: [...document.querySelectorAll("[data-choice]")].map((each) => each.dataset.choice),
  country: study.subjects.map((each) => each.country),
  maturity: study.maturities,
  channel: Object.keys(study.channels),
  estimate: Object.keys(study.estimates),
  across: dimensions(),
});

function viewInAddress() {
  const given = new URLSearchParams(location.hash.slice(1)), found = { ...firstView };
  for (const [name, allowed] of Object.entries(allowedValues())) {
    if (allowed.includes(given.get(name))) found[name] = given.get(name);
  }
  found.event = study.events.find((event) => eventKey(event) === given.get("event"))?.at ?? found.event;
  return found;
}

/** A move among the cells is no new step in the history, or Back would retrace every arrow key. */
function writeAddress(isNewStep) {
  const parts = Object.entries({ ...view, event: eventKey(study.events[view.event]) });
  const address = `#${new URLSearchParams(parts.filter(([, value]) => value))}`;
  if (address !== location.hash) history[isNewStep ? "pushState" : "replaceState"](null, "", address);
}

// Loads the page again when a watch has a new report, and returns to the reader's place in it.
// A report may lack chapters that a later one has again, so only what the reader changes replaces what is remembered.
{
  const tag = document.currentScript.dataset.tag;
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const headings = (table) => table.querySelector("thead").textContent;
  const enter = (control, value, event) => {
    control.value = value;
    control.dispatchEvent(new Event(event));
  };

  // What a reader can set, by selector: how it is known in another report, and how it is read and set.
  const kinds = {
    details: {
      label: (fold) => fold.firstElementChild.textContent,
      get: (fold) => fold.open,
      set: (fold, open) => (fold.open = open),
    },
    select: {
      label: (select) => select.name,
      get: (select) => select.value,
      set: (select, value) => {
        if ([...select.options].some((option) => option.value === value)) enter(select, value, "change");
      },
    },
    "input[type=search]": {
      label: (filter) => headings(filter.nextElementSibling),
      get: (filter) => filter.value,
      set: (filter, words) => enter(filter, words, "input"),
    },
    table: {
      label: headings,
      get: (table) => all("th", table).map((heading) => heading.getAttribute("aria-sort")),
      set: (table, orders) =>
        all("th", table).forEach((heading, k) => {
          if (orders[k]) heading.click();
          if (orders[k] === "descending") heading.click();
        }),
    },
  };

  // Each part of the place by its name. Figures in a label change with every save, so they are no part of a name.
  const parts = new Map();
  for (const [selector, kind] of Object.entries(kinds)) {
    for (const control of all(`section ${selector}`)) {
      let name = `${control.closest("section").id} ${selector} ${kind.label(control).replace(/\d/g, "")}`;
      while (parts.has(name)) name += "+";
      parts.set(name, { get: () => kind.get(control), set: (value) => kind.set(control, value) });
    }
  }

  // The position comes last, since folds and filters move it. Without its chapter, the page stays where it was.
  const place = JSON.parse(sessionStorage.getItem("place")) ?? {};
  parts.set("position", {
    get: () => {
      const section = all("section").findLast((each) => each.getBoundingClientRect().top < 1);
      return { id: section?.id, offset: Math.round(section ? -section.getBoundingClientRect().top : scrollY) };
    },
    set: ({ id, offset }) => {
      const section = document.getElementById(id);
      scrollTo(0, section ? section.getBoundingClientRect().top + scrollY + offset : place.scrollY);
    },
  });

  const followsLink = location.hash && performance.getEntriesByType("navigation")[0].type === "navigate";
  if (followsLink) delete place.position;
  parts.forEach((part, name) => {
    if (name in place) part.set(place[name]);
    part.shown = JSON.stringify(part.get());
  });

  history.scrollRestoration = "manual";
  addEventListener("pagehide", () => {
    parts.forEach((part, name) => {
      if (JSON.stringify(part.get()) !== part.shown) place[name] = part.get();
    });
    sessionStorage.setItem("place", JSON.stringify({ ...place, scrollY }));
  });

  const look = async () => {
    // While no watch answers, the page stays as it is.
    const answer = await fetch("/", { method: "HEAD" }).catch(() => undefined);
    if (answer?.ok && answer.headers.get("ETag") !== tag) {
      history.replaceState(null, "", "/");
      location.reload();
    } else {
      setTimeout(look, answer ? 100 : 2000);
    }
  };
  look();
}

// Loads the page again when a watch has a new report, and returns to the reader's place in it.
{
  const tag = document.currentScript.dataset.tag;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const nameOf = (fold) => `${fold.closest("section").id} ${fold.firstElementChild.textContent.replace(/\d/g, "")}`;

  const remember = () => {
    const section = all("section").findLast((each) => each.getBoundingClientRect().top <= 0);
    const place = {
      section: section?.id,
      offset: section ? -section.getBoundingClientRect().top : scrollY,
      open: all("details[open]").map(nameOf),
      choices: all("select").map((select) => select.value),
    };
    sessionStorage.setItem("place", JSON.stringify(place));
  };

  const restore = (place) => {
    all("details").forEach((fold) => (fold.open = place.open.includes(nameOf(fold))));
    all("select").forEach((select, k) => {
      if ([...select.options].some((option) => option.value === place.choices[k])) {
        select.value = place.choices[k];
        select.dispatchEvent(new Event("change"));
      }
    });
    const section = document.getElementById(place.section);
    scrollTo(0, (section ? section.getBoundingClientRect().top + scrollY : 0) + place.offset);
  };

  const look = async () => {
    // While no watch answers, the page stays as it is.
    const answer = await fetch("/", { method: "HEAD" }).catch(() => undefined);
    if (answer?.ok && answer.headers.get("ETag") !== tag) {
      remember();
      history.scrollRestoration = "manual";
      history.replaceState(null, "", "/");
      location.reload();
    } else {
      setTimeout(look, answer ? 100 : 2000);
    }
  };

  const place = sessionStorage.getItem("place");
  sessionStorage.removeItem("place");
  if (place) restore(JSON.parse(place));
  look();
}

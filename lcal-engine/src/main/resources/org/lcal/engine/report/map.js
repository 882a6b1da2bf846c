// The choice of measure and sector, zoom, and values under the pointer. Without this script the map shows its first layer.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function paint(explorer, zones, layer) {
  const edges = layer.edges.split(" ").map(Number);
  const values = layer.values.split(" ").map(Number);
  explorer.querySelectorAll(".map use").forEach((area, k) => {
    const value = values[k];
    const shade = Number.isNaN(value) ? "empty" : layer.palette + edges.filter((edge) => value >= edge).length;
    area.setAttribute("class", `area ${shade}`);
    area.firstChild.textContent = `${zones[k]}: ${Number.isNaN(value) ? "none" : value + layer.unit}`;
  });
  const labels = layer.key.split(" ");
  explorer.querySelectorAll(".key text").forEach((label, k) => (label.textContent = labels[k]));
  explorer.querySelectorAll(".key path").forEach((box, k) => box.setAttribute("class", `zone ${layer.palette}${k}`));
  explorer.querySelector("figcaption").textContent = `${layer.measure}: ${layer.sector}.`;
}

function addChoices(explorer, controls) {
  const { zones, layers } = JSON.parse(explorer.querySelector("script").textContent);
  const options = (names) => [...new Set(names)].map((name) => new Option(name, name));
  const measure = make("select", { name: "measure" }, ...options(layers.map((layer) => layer.measure)));
  const sector = make("select", { name: "sector" });
  const show = () => {
    const own = layers.filter((layer) => layer.measure === measure.value);
    const layer = own.find((each) => each.sector === sector.value) ?? own[0];
    sector.replaceChildren(...options(own.map((each) => each.sector)));
    sector.value = layer.sector;
    paint(explorer, zones, layer);
  };
  measure.addEventListener("change", show);
  sector.addEventListener("change", show);
  controls.append(make("label", {}, "Measure", measure), make("label", {}, "Sector", sector));
  show();
}

function addZoom(svg, controls) {
  const view = svg.viewBox.baseVal;
  const whole = { width: view.width, height: view.height };
  const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const moveTo = (x, y) => {
    view.x = Math.max(0, Math.min(x, whole.width - view.width));
    view.y = Math.max(0, Math.min(y, whole.height - view.height));
    svg.classList.toggle("zoomed", view.width < whole.width);
  };
  const zoom = (wanted, at = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) => {
    const factor = Math.max(view.width / whole.width, Math.min(wanted, (64 * view.width) / whole.width));
    view.width /= factor;
    view.height /= factor;
    moveTo(at.x - (at.x - view.x) / factor, at.y - (at.y - view.y) / factor);
  };
  const button = (text, title, factor) => make("button", { title, onclick: () => zoom(factor) }, text);
  controls.append(
    make("span", {}, button("+", "Zoom in", 2), button("−", "Zoom out", 0.5), button("All", "Show all zones", 0)),
  );
  svg.addEventListener("dblclick", (event) => zoom(2, pointOf(event)));
  svg.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      zoom(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
    }
  });
  let grip = null;
  svg.addEventListener("pointerdown", (event) => (grip = pointOf(event)));
  svg.addEventListener("pointermove", (event) => {
    if (grip && event.buttons) {
      const point = pointOf(event);
      moveTo(view.x + grip.x - point.x, view.y + grip.y - point.y);
    }
  });
}

for (const explorer of document.querySelectorAll(".explorer")) {
  const svg = explorer.querySelector(".map svg");
  const controls = make("div", { className: "controls" });
  const readout = make("output", {}, "Point at a zone for its value. Double-click to zoom in, and drag to move.");
  addChoices(explorer, controls);
  addZoom(svg, controls);
  svg.addEventListener("pointerover", (event) => {
    if (event.target.matches("use")) {
      readout.textContent = event.target.textContent;
    }
  });
  explorer.prepend(controls, readout);
}

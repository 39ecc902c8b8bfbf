// The ledger: a claim opens when a link leads to it, and all of them open for printing.
const claims = [...document.querySelectorAll(".ledger details")];
const opener = document.getElementById("open-all");
const allOpen = () => claims.every(claim => claim.open);
const openAll = open => claims.forEach(claim => claim.open = open);
const relabel = () => opener.textContent = allOpen() ? "Close all" : "Open all";
const openTarget = () => claims.forEach(claim => claim.open ||= `#${claim.id}` === location.hash);

opener.addEventListener("click", () => openAll(!allOpen()));
for (const claim of claims) claim.addEventListener("toggle", relabel);
addEventListener("beforeprint", () => openAll(true));
addEventListener("hashchange", openTarget);
openTarget();
relabel();

// The layouts. An edge holds, for each color, [the packet's end, its length, its path's corners].
const colors = document.getElementById("colors");
const chosen = new Map();
const edgesOf = layout => JSON.parse(layout.dataset.edges);
const startOf = edge => edge.packets[colors.color.value][2][0];

function add(parent, tag, attributes) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  return parent.appendChild(element);
}

// Pales every cell but those of the arrows that the packet obeys, and of its sink.
function veil(svg, corners) {
  const {width, height} = svg.viewBox.baseVal, hole = `h${CELL - 2}v${CELL - 2}h${2 - CELL}z`;
  const holes = corners.slice(1).map(at => `M${at}m${1 - CELL / 2} ${1 - CELL / 2}${hole}`);
  const d = `M1 1H${width - 2 * CELL - 1}V${height - 2 * CELL - 1}H1z${holes.join("")}`;
  return {d, fill: "#fff", "fill-rule": "evenodd", opacity: 0.8};
}

// Each stretch stops short of the pieces at its ends, so that their letters stay legible.
function stretches(corners) {
  return corners.slice(1).map(([x, y], k) => {
    const [fromX, fromY] = corners[k], right = Math.sign(x - fromX), down = Math.sign(y - fromY);
    return `M${fromX + 10 * right} ${fromY + 10 * down}L${x - 13 * right} ${y - 13 * down}`;
  }).join("");
}

function choose(layout, index) {
  const svg = layout.firstElementChild, output = layout.parentNode.querySelector("output");
  svg.querySelector(".trip")?.remove();
  output.value = "";
  chosen.delete(layout);
  if (index === undefined) return;
  chosen.set(layout, index);

  const {value: color, dataset: {paint, word}} = colors.querySelector(":checked");
  const edge = edgesOf(layout)[index], [end, length, corners] = edge.packets[color];
  const [[x, y], [nextX, nextY]] = corners, turn = Math.atan2(nextY - y, nextX - x) * 180 / Math.PI;
  const group = add(svg, "g", {class: "trip"});
  add(group, "path", veil(svg, corners));
  add(group, "path", {class: "path", d: stretches(corners), stroke: paint, "stroke-width": 3.5});
  add(group, "path", {
    d: "M-12-12H6L15 0 6 12H-12Z", transform: `translate(${x} ${y}) rotate(${turn})`,
    fill: "#fff", stroke: paint, "stroke-width": 2,
  });
  add(group, "text", {x, y: y + 4, "font-size": 12, fill: paint}).textContent = color;
  output.value = `A ${word} packet from ${edge.name}: ${end} after ${length} cells.`;
}

function nearestEdge(layout, event) {
  const toBoard = layout.firstElementChild.getScreenCTM().inverse();
  const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(toBoard);
  const distances = edgesOf(layout).map(startOf).map(([atX, atY]) => Math.hypot(atX - x, atY - y));
  return distances.indexOf(Math.min(...distances));
}

const redraw = () => [...chosen].forEach(([layout, index]) => choose(layout, index));

function press(layout, event) {
  const step = {ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1}[event.key];
  const color = [...colors.color].find(input => input.value === event.key.toUpperCase());
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (step) {
    const count = edgesOf(layout).length;
    choose(layout, chosen.has(layout) ? (chosen.get(layout) + step + count) % count : 0);
  } else if (color) {
    color.checked = true;
    redraw();
  } else if (event.key === "Escape") {
    choose(layout, undefined);
  } else return;
  event.preventDefault();
}

const layouts = document.querySelectorAll(".layout");
for (const layout of layouts) {
  layout.addEventListener("keydown", event => press(layout, event));
  layout.addEventListener("click", event => {
    const index = nearestEdge(layout, event);
    choose(layout, index === chosen.get(layout) ? undefined : index);
  });
}
colors?.addEventListener("change", redraw);
if (layouts.length) choose(layouts[0], 0);  // as an example

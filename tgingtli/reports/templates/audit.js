// The ledger: a claim opens when a link leads to it, and all of them open for printing.
const claims = [...document.querySelectorAll(".ledger details")];
const opener = document.getElementById("open-all");
const allOpen = () => claims.every(claim => claim.open);
const openAll = open => claims.forEach(claim => claim.open = open);
const openTarget = () => claims.forEach(claim => claim.open ||= `#${claim.id}` === location.hash);

opener.addEventListener("click", () => openAll(!allOpen()));
for (const claim of claims) {
  claim.addEventListener("toggle", () => opener.textContent = allOpen() ? "Close all" : "Open all");
}
addEventListener("beforeprint", () => openAll(true));
addEventListener("hashchange", openTarget);
openTarget();

// The layouts. An edge holds, for each color, [the packet's end, its length, its path's corners].
const colors = document.getElementById("colors");
const DASHES = ["none", "7 3", "2 3"];
const chosen = new Map();
const edgesOf = layout => JSON.parse(layout.dataset.edges);
const cornersOf = edge => Object.values(edge.packets)[0][2];

function add(parent, tag, attributes) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  return parent.appendChild(element);
}

// Pales every cell but the sinks and arrows that the packets obey.
function veil(svg, packets) {
  const {width, height} = svg.viewBox.baseVal;
  const corners = new Set(packets.flatMap(([, [, , corners]]) => corners.slice(1).map(String)));
  const holes = [...corners].map(at => `M${at}m${-CELL / 2} ${-CELL / 2}h${CELL}v${CELL}h${-CELL}z`);
  const d = `M1 1H${width - 2 * CELL - 1}V${height - 2 * CELL - 1}H1z${holes.join("")}`;
  return {d, fill: "#fff", "fill-rule": "evenodd", opacity: 0.85};
}

// Each stretch stops short of the pieces at its ends, and each color keeps to its own side.
function stretches(corners, aside) {
  return corners.slice(1).map(([x, y], k) => {
    const [fromX, fromY] = corners[k], right = Math.sign(x - fromX), down = Math.sign(y - fromY);
    const at = (x, y, on) => [x + right * on + (down && aside), y + down * on + (right && aside)];
    return `M${at(fromX, fromY, 11)}L${at(x, y, -12)}`;
  }).join("");
}

function choose(layout, index) {
  const svg = layout.firstElementChild, output = layout.parentNode.querySelector("output");
  svg.querySelector(".paths")?.remove();
  output.value = "";
  chosen.delete(layout);
  if (index === undefined) return;
  chosen.set(layout, index);

  const edge = edgesOf(layout)[index], wanted = colors.color.value;
  const packets = Object.entries(edge.packets).filter(([color]) => [color, "A"].includes(wanted));
  const group = add(svg, "g", {class: "paths"});
  add(group, "path", veil(svg, packets));
  const fates = packets.map(([color, [end, length, corners]], k) => {
    const {paint, word} = colors.querySelector(`[value=${color}]`).dataset;
    const d = stretches(corners, 2 * (2 * k + 1 - packets.length));
    add(group, "path", {d, stroke: paint, "stroke-width": 3, "stroke-dasharray": DASHES[k], "data-color": color});
    return `${word} ${end} after ${length} cells`;
  });
  const [[x, y], [nextX, nextY]] = cornersOf(edge);
  const turn = Math.atan2(nextY - y, nextX - x) * 180 / Math.PI;
  add(group, "path", {d: "M-12-11H4L14 0 4 11H-12Z", transform: `translate(${x} ${y}) rotate(${turn})`});
  output.value = `From ${edge.name}: ${fates.join(", ")}.`;
}

function nearestEdge(layout, event) {
  const toBoard = layout.firstElementChild.getScreenCTM().inverse();
  const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(toBoard);
  const distances = edgesOf(layout).map(cornersOf).map(([[atX, atY]]) => Math.hypot(atX - x, atY - y));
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

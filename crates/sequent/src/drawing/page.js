"use strict";
// Nodes are in preorder, so a pass backwards meets premises before their conclusion, and no
// function here recurses. A line is a list of [class, text], and its text is never markup.
const { notes, legend, run, nodes } = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);

const ROW = 27, GAP = 22, MARGIN = 24, SEQUENT_SIZE = 15, LABEL_SIZE = 11;
// Fitting never shrinks the first view below this, at which it can still be read.
const LEGIBLE = 0.8;
// A tree opens folded to what fits, with at most about this many nodes in sight.
const FIRST_SIGHT = 150;

const state = { showsRun: false, step: 0, zoom: 1, folded: new Set(), timer: null };
let extent = { left: 0, width: 0, height: 0 };

function element(parent, name, attributes = {}) {
  const child = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
  return parent.appendChild(child);
}

function write(parent, line) {
  const name = parent instanceof SVGElement ? "tspan" : "span";
  for (const [kind, text] of line) element(parent, name, { class: kind }).textContent = text;
}

const ruler = document.createElement("canvas").getContext("2d");
function measure(line, size) {
  return line.reduce((width, [kind, text]) => {
    ruler.font = `${size}px ${kind === "atom" ? "monospace" : "system-ui, sans-serif"}`;
    return width + ruler.measureText(text).width;
  }, 0);
}

const labelOf = (node) =>
  state.folded.has(node) ? [["word", `+${node.size - 1} folded`]] : node.rule ?? [];
const premisesOf = (node) => (state.folded.has(node) ? [] : node.premises);

// Gives each node in sight its place. The outline of a subtree is its left and right edge in each
// row, from the middle of its conclusion. Neighbours stand as close as their outlines allow.
function layOut() {
  for (const node of nodes.toReversed()) {
    const premises = premisesOf(node);
    let outline = [];
    for (const premise of premises) {
      const clearances = premise.outline.slice(0, outline.length)
        .map(([left], row) => outline[row][1] + GAP - left);
      premise.offset = Math.max(0, ...clearances);
      premise.outline.forEach(([left, right], row) => {
        outline[row] = [outline[row]?.[0] ?? left + premise.offset, right + premise.offset];
      });
      premise.outline = null;
    }
    const [first, last] = [premises[0], premises.at(-1)];
    const [from, to] = first ? [-first.width / 2, last.offset + last.width / 2] : [0, 0];
    const middle = (from + to) / 2;
    premises.forEach((premise) => (premise.offset -= middle));
    node.reach = Math.max(node.width, to - from) / 2;
    const right = node.reach + 4 + measure(labelOf(node), LABEL_SIZE);
    outline = outline.map((edges) => edges.map((edge) => edge - middle));
    // The label stands level with the bar, and so reaches into the row above.
    outline[0] = [Math.min(outline[0]?.[0] ?? 0, -node.reach), Math.max(outline[0]?.[1] ?? 0, right)];
    node.outline = [[-node.reach, right], ...outline];
    node.inSight = false;
  }
  const { outline } = Object.assign(nodes[0], { x: 0, row: 0, inSight: true });
  for (const node of nodes) {
    for (const premise of node.inSight ? premisesOf(node) : []) {
      Object.assign(premise, { x: node.x + premise.offset, row: node.row + 1, inSight: true });
    }
  }
  const left = Math.min(...outline.map(([edge]) => edge)) - MARGIN;
  const right = Math.max(...outline.map(([, edge]) => edge)) + MARGIN;
  extent = { left, width: right - left, height: outline.length * ROW + MARGIN };
}

// In the run, a node appears with the rule below it, and is open until its own rule is applied.
function draw() {
  const step = state.showsRun ? state.step : Infinity;
  $("tree").replaceChildren();
  for (const node of nodes) {
    if (!node.inSight || node.parent?.step > step) continue;
    const isOpen = node.open || node.step > step;
    const classes = {
      open: isOpen,
      fresh: (node.parent?.step ?? 0) === step || (node.step === step && !isOpen),
      folded: state.folded.has(node),
      foldable: node.premises.length > 0 && !isOpen,
    };
    const group = element($("tree"), "g", {
      class: Object.keys(classes).filter((name) => classes[name]).join(" "),
      transform: `translate(${node.x - extent.left} ${extent.height - MARGIN - node.row * ROW})`,
    });
    const half = node.width / 2, reach = isOpen ? half : node.reach;
    element(group, "rect", { x: -half - 3, y: -16, width: node.width + 6, height: 22, rx: 4 });
    write(element(group, "text", { "text-anchor": "middle" }), node.sequent);
    if (!node.omitted) element(group, "line", { x1: -reach, x2: reach, y1: -18.5, y2: -18.5 });
    const label = isOpen ? [["word", "open"]] : labelOf(node);
    write(element(group, "text", { x: reach + 4, y: -15, class: isOpen ? "label open" : "label" }), label);
    if (classes.foldable) group.onclick = () => toggle(node);
  }
  zoomTo(state.zoom);
}

function zoomTo(zoom) {
  state.zoom = Math.min(Math.max(zoom, 0.02), 4);
  $("tree").setAttribute("viewBox", `0 0 ${extent.width} ${extent.height}`);
  $("tree").setAttribute("width", extent.width * state.zoom);
  $("tree").setAttribute("height", extent.height * state.zoom);
}

const fittingZoom = () =>
  Math.min(1.25, $("view").clientWidth / extent.width, $("view").clientHeight / extent.height);

function scrollToNode(node) {
  while (!node.inSight) node = node.parent;
  const view = $("view");
  view.scrollLeft = (node.x - extent.left) * state.zoom - view.clientWidth / 2;
  view.scrollTop = (extent.height - node.row * ROW) * state.zoom - view.clientHeight * 0.6;
}

function zoomAroundCentre(zoom) {
  const view = $("view"), before = state.zoom;
  const [x, y] = [view.scrollLeft + view.clientWidth / 2, view.scrollTop + view.clientHeight / 2];
  zoomTo(zoom);
  view.scrollLeft = (x * state.zoom) / before - view.clientWidth / 2;
  view.scrollTop = (y * state.zoom) / before - view.clientHeight / 2;
}

function refold(folded, around = nodes[0]) {
  state.folded = new Set(folded);
  layOut();
  draw();
  scrollToNode(around);
}

function toggle(node) {
  if (!state.folded.delete(node)) state.folded.add(node);
  refold(state.folded, node);
}

// The nodes to fold so that about `count` stay in sight, those nearest the root.
function frontier(count) {
  const queue = [nodes[0]];
  let next = 0;
  while (next < queue.length && queue.length < count) queue.push(...queue[next++].premises);
  return queue.slice(next).filter((node) => node.premises.length > 0);
}

// The least folding under which the tree is legible without scrolling. The root's rule always shows.
function foldingThatFits() {
  let [fitting, tooMany] = [2, FIRST_SIGHT + 1];
  while (tooMany - fitting > 1) {
    const count = (fitting + tooMany) >> 1;
    state.folded = new Set(frontier(count));
    layOut();
    if (fittingZoom() >= LEGIBLE) fitting = count;
    else tooMany = count;
  }
  return frontier(fitting);
}

function goTo(step) {
  state.step = Math.min(Math.max(step, 0), run.length - 1);
  $("slider").value = state.step;
  $("previous").disabled = state.step === 0;
  $("next").disabled = state.step === run.length - 1;
  $("steps").querySelector(".current")?.classList.remove("current");
  $("steps").children[state.step].classList.add("current");
  $("steps").children[state.step].scrollIntoView({ block: "nearest" });
  if ($("next").disabled) setPlaying(false);
  draw();
  scrollToNode(nodes.find((node) => node.step === state.step) ?? nodes[0]);
  history.replaceState(null, "", `#step=${state.step}`);
}

function setPlaying(isPlaying) {
  clearInterval(state.timer);
  state.timer = isPlaying ? setInterval(() => goTo(state.step + 1), 900) : null;
  $("play").textContent = isPlaying ? "Pause" : "Play";
}

function show(showsRun) {
  state.showsRun = showsRun;
  $("run").hidden = !showsRun;
  $("hint").hidden = showsRun;
  $("show-run").setAttribute("aria-pressed", showsRun);
  $("show-tree").setAttribute("aria-pressed", !showsRun);
  setPlaying(false);
  refold(showsRun ? [] : foldingThatFits());
  zoomTo(Math.max(fittingZoom(), LEGIBLE));
  if (showsRun) return goTo(state.step);
  scrollToNode(nodes[0]);
  history.replaceState(null, "", "#tree");
}

function start() {
  for (const node of nodes.toReversed()) {
    node.premises = node.premises.map((index) => Object.assign(nodes[index], { parent: node }));
    node.size = node.premises.reduce((size, premise) => size + premise.size, 1);
    node.width = measure(node.sequent, SEQUENT_SIZE);
  }
  run.forEach((step, index) => {
    const item = element($("steps"), "li");
    element(item, "b").textContent = `${step.name} `;
    write(item, step.detail);
    write(element(item, "div"), step.state);
    item.onclick = () => goTo(index);
  });
  $("slider").max = run.length - 1;
  $("slider").oninput = () => goTo(Number($("slider").value));
  $("previous").onclick = () => goTo(state.step - 1);
  $("next").onclick = () => goTo(state.step + 1);
  $("play").onclick = () => {
    if ($("next").disabled) goTo(0);
    setPlaying(state.timer === null);
  };
  $("show-tree").onclick = () => show(false);
  $("show-run").onclick = () => show(true);
  $("fold-all").onclick = () => refold(nodes.filter((node) => node.premises.length > 1).flatMap(
    (node) => node.premises.filter((premise) => premise.size > 1)));
  $("unfold-all").onclick = () => refold([]);
  $("zoom-in").onclick = () => zoomAroundCentre(state.zoom * 1.25);
  $("zoom-out").onclick = () => zoomAroundCentre(state.zoom / 1.25);
  $("zoom-fit").onclick = () => zoomTo(fittingZoom());
  document.onkeydown = (event) => {
    const change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!change || !state.showsRun || event.altKey) return;
    event.preventDefault();
    goTo(state.step + change);
  };
  const linked = location.hash.match(/^#step=(\d+)$/);
  state.step = Number(linked?.[1] ?? 0);
  show(linked !== null);
}

for (const note of notes) element($("notes"), "p").textContent = note;
for (const [name, meaning] of legend) {
  write(element($("legend"), "dt"), name);
  write(element($("legend"), "dd"), meaning);
}
if (nodes.length > 0) start();
else document.querySelectorAll("button, aside").forEach((control) => (control.hidden = true));

"use strict";
(() => {
  const table = document.getElementById("changes");
  if (!table) return;

  const BOX_WIDTH = 215, BOX_HEIGHT = 22, COLUMN = 245, ROW = 28, MARGIN = 10;
  const PAGE = 12; // Children drawn at a time, which keeps a plan of thousands readable.
  const MOST_CHARACTERS = 30;
  const ROOT_TITLES = {
    requested: "The request", security: "Security updates", upgrade: "The upgrade",
    essential: "Essential packages", repair: "Repairs", unneeded: "No longer needed",
  };

  // The table is the data: one node per row, under the change that brings it about.
  const makeNode = (label, kind, reason) => ({ label, kind, reason, children: [], size: 0, shown: 0 });
  const rows = [...table.tBodies[0].rows];
  const nodes = new Map(rows.map((row) => {
    const [kind, label, , , reason] = [...row.cells].map((cell) => cell.textContent);
    return [label, makeNode(label, kind, reason)];
  }));
  const nodeOf = (row) => nodes.get(row.cells[1].textContent);
  const roots = new Map();
  for (const row of rows) {
    const title = ROOT_TITLES[row.dataset.root] ?? "The criteria";
    if (!nodes.has(row.dataset.by) && !roots.has(title)) roots.set(title, makeNode(title, "root", title));
    nodeOf(row).parent = nodes.get(row.dataset.by) ?? roots.get(title);
    nodeOf(row).parent.children.push(nodeOf(row));
  }
  const topDown = [...roots.values()];
  for (const node of topDown) node.children.forEach((child) => topDown.push(child));
  for (const node of [...topDown].reverse()) {
    node.children.sort((a, b) => b.size - a.size);
    if (node.parent) node.parent.size += node.size + 1;
  }
  let opened = 0;
  for (const node of topDown) {
    if (!node.parent || (node.parent.children.indexOf(node) < node.parent.shown && opened < 2 * PAGE)) {
      node.shown = PAGE;
      opened += Math.min(PAGE, node.children.length);
    }
  }

  const pane = document.getElementById("graph");
  let traced = new Set();

  function add(parent, tag, attributes, text) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (text) element.textContent = text;
    return parent.appendChild(element);
  }

  function onActivate(element, action) {
    element.addEventListener("click", action);
    element.addEventListener("keydown", (event) => event.key === "Enter" && action(event));
  }

  function drawBox(svg, node, x, y) {
    const box = add(svg, "g", { class: node.kind + (traced.has(node) ? " traced" : "") });
    const suffix = node.size && !node.shown ? ` (+${node.size})` : "";
    const room = MOST_CHARACTERS - suffix.length;
    const label = node.label.length > room ? node.label.slice(0, room - 1) + "\u2026" : node.label;
    add(box, "title", {}, node.parent ? `${node.kind} ${node.label}: ${node.reason}` : node.reason);
    add(box, "rect", { x, y, width: BOX_WIDTH, height: BOX_HEIGHT, rx: 4 });
    add(box, "text", { x: x + 7, y: y + 15 }, label + suffix);
    if (node.size || node.more) {
      box.setAttribute("tabindex", 0);
      onActivate(box, () => {
        if (node.more) node.more.shown += 4 * PAGE;
        else node.shown = node.shown ? 0 : PAGE;
        draw();
      });
    }
  }

  // A first child shares its parent's line; every other box takes a new one.
  function draw() {
    pane.replaceChildren();
    const svg = add(pane, "svg", { role: "img", "aria-label": "Graph of why each change is there" });
    const stack = [...roots.values()].reverse().map((node) => ({ node, depth: 0 }));
    let line = -1, deepest = 0;
    while (stack.length) {
      const { node, depth, from, first } = stack.pop();
      line += first ? 0 : 1;
      deepest = Math.max(deepest, depth);
      node.x = MARGIN + depth * COLUMN;
      node.y = MARGIN + line * ROW;
      if (from) {
        const bend = (COLUMN - BOX_WIDTH) / 2, middle = BOX_HEIGHT / 2;
        add(svg, "path", { d: `M${from.x + BOX_WIDTH} ${from.y + middle}h${bend}V${node.y + middle}h${bend}` });
      }
      drawBox(svg, node, node.x, node.y);
      const visible = node.children.filter((child, i) => i < node.shown || (node.shown && traced.has(child)));
      if (node.shown && visible.length < node.children.length) {
        const rest = `${node.children.length - visible.length} more\u2026`;
        visible.push({ ...makeNode(rest, "quiet", "Show more"), more: node });
      }
      for (let i = visible.length - 1; i >= 0; i--) {
        stack.push({ node: visible[i], depth: depth + 1, from: node, first: i === 0 });
      }
    }
    svg.setAttribute("width", 2 * MARGIN + deepest * COLUMN + BOX_WIDTH);
    svg.setAttribute("height", 2 * MARGIN + line * ROW + BOX_HEIGHT);
  }

  onActivate(table.tBodies[0], (event) => {
    const target = nodeOf(event.target.closest("tr"));
    traced = new Set([target]);
    for (let node = target.parent; node; node = node.parent) {
      traced.add(node);
      node.shown ||= 1;
    }
    draw();
    pane.scrollIntoView({ block: "nearest" });
    pane.scrollTo(target.x + COLUMN - pane.clientWidth, target.y - pane.clientHeight / 2);
  });

  const search = document.getElementById("search");
  const texts = rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase());
  function filter() {
    const words = search.value.toLowerCase().split(/\s+/);
    rows.forEach((row, i) => { row.hidden = !words.every((word) => texts[i].includes(word)); });
    document.getElementById("count").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  }
  search.addEventListener("input", filter);
  filter();
  draw();
})();

"use strict";
// Users' text reaches the page only through textContent and attributes, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const $ = (id) => document.getElementById(id);
const FIELDS = ["table", "shape", "group", "extent", "reaction"];
const shapeKey = (name) => name.normalize("NFKC").replace(/\s/g, "").toUpperCase().replace(/×/g, "X");
const shapeIndex = new Map();
data.shapes.forEach((names, index) => names.slice(1).forEach((name) => shapeIndex.set(shapeKey(name), index)));
data.shapes.forEach((names, index) => shapeIndex.set(shapeKey(names[0]), index));

function element(tag, attributes, ...children) {
  const drawn = ["svg", "path", "circle", "text"].includes(tag);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const figures = (value, count = 4) => String(Number(value.toPrecision(Math.max(count, Math.floor(Math.log10(value || 1)) + 1))));

function roundDown(value, count) {
  const scale = 10 ** Math.max(count - 1 - Math.floor(Math.log10(value || 1)), 0);
  return Math.floor(value * scale * (1 + 1e-8)) / scale;
}

function size(mm) {
  if (!data.inches) return figures(mm);
  let top = (mm / 25.4) * 32;
  if (Math.abs(top - Math.round(top)) > 0.003) return figures(mm / 25.4, 5);
  const whole = Math.floor(Math.round(top) / 32);
  let bottom = 32;
  for (top = Math.round(top) % 32; top && top % 2 === 0; bottom /= 2) top /= 2;
  return top ? `${whole ? whole + "-" : ""}${top}/${bottom}` : String(whole);
}

// A number with an optional unit, or feet and inches. null when empty, NaN when it cannot be read.
function quantity(text, factors) {
  text = text.trim().toLowerCase().replace(/[’′]/g, "'").replace(/[”″]/g, '"');
  if (!text) return null;
  const feet = text.match(/^(\d+) ?(?:'|ft) ?-? ?(\d+(?:\.\d+)?) ?(?:"|in)?$/);
  if (feet && factors.ft) return feet[1] * factors.ft + feet[2] * factors.in;
  const match = text.match(/^(\d*[.,]?\d+)\s*(\D*)$/);
  if (!match || /^[1-9]\d{0,2},\d{3}$/.test(match[1])) return NaN;
  const unit = match[2].replace(/[\s.·*-]/g, "");
  const value = Number(match[1].replace(",", ".")) * (unit ? factors[unit] : 1);
  return value > 0 ? value : NaN;
}

const arm = (table, group) => (table.groups[group].endsWith("midspan") ? 2 : 4);

function fullReaction(table, shape, group, span) {
  const [, , moment, shear] = table.bounds[shape];
  return Math.min((arm(table, group) * moment) / span, shear);
}

// The cheapest line whose two limits both reach the beam's, or a message.
function lookUp(table, shape, group, extent, reaction) {
  const [least, most, , shear] = table.bounds[shape];
  const flexible = table.name === "flexible";
  if (extent < least * (1 - data.slack) || extent > most * (1 + data.slack)) return data.messages[flexible ? "spans" : "loads"];
  const top = flexible ? (table.levels.at(-1) / 100) * fullReaction(table, shape, group, extent) : shear;
  if (reaction > top * (1 + data.slack)) return data.messages.loads;
  const lines = table.lines[shape * table.groups.length + group] || [];
  return lines.find((line) => line[1] * (1 + data.slack) >= extent && line[2] >= reaction) || data.messages.none;
}

function drawing([mark, , [width, length, hole, top, depth, flange], flat]) {
  const downs = flat.filter((_, index) => index % 2 === 0);
  const across = flat.filter((_, index) => index % 2 === 1);
  const sorted = (values) => [...new Set(values)].sort((a, b) => a - b);
  const ys = sorted(downs);
  const xs = sorted([...across, ...across.map((x) => -x)]).map((x) => x + width / 2);
  const head = Math.min(top, 0);
  const em = Math.max(length - head, 1.2 * width) / 24;
  const line = (d, more = {}) => element("path", { d, stroke: "#555", "stroke-width": em / 20, fill: "none", ...more });
  const label = (x, y, text, turn, anchor = "middle") =>
    element("text", { transform: `translate(${x} ${y}) rotate(${turn})`, "text-anchor": anchor }, text);
  const parts = [line(`M0 0H${width}V${length}H0Z`, { stroke: "#111", "stroke-width": em / 9, fill: "#e6edf5" })];
  for (const down of depth ? [0, flange, depth - flange, depth] : [0]) {
    parts.push(line(`M0 ${top + down}H${width}`, { "stroke-dasharray": em / 3 }));
  }
  if (!depth) parts.push(label(width / 2, top - em / 3, "top of beam", 0));
  downs.forEach((y, index) => {
    for (const side of [-1, 1]) {
      const centre = { cx: width / 2 + side * across[index], cy: y, r: hole / 2 };
      parts.push(element("circle", { ...centre, stroke: "#111", "stroke-width": em / 9, fill: "#fff" }));
    }
  });
  const chain = (levels, draw) => levels.slice(1).forEach((to, index) => to > levels[index] && draw(levels[index], to));
  const upright = (x, from) => (a, b) => {
    const words = size(b - a);
    const text = x > 0 ? label(x + em / 2, (a + b) / 2 + em / 3, words, 0, "start") : label(x - em / 3, (a + b) / 2, words, -90);
    parts.push(line(`M${from} ${a}H${x}V${b}H${from}`), text);
  };
  const level = (y) => (a, b) => parts.push(line(`M${a} ${length}V${y}H${b}V${length}`), label((a + b) / 2, y - em / 3, size(b - a), 0));
  chain([0, ...ys, length], upright(width + 1.5 * em, width));
  chain(depth ? [0, top] : [top, ys[0]], upright(-1.5 * em, 0));
  chain([0, length], upright(-3.6 * em, 0));
  chain([0, ...xs, width], level(length + 2 * em));
  chain([0, width], level(length + 4 * em));
  const viewBox = `${-5.5 * em} ${head - 2 * em} ${width + 12 * em} ${length - head + 7 * em}`;
  return element("svg", { viewBox, "font-size": em, role: "img", "aria-label": `Plate ${mark}` }, ...parts);
}

const row = (name, ...cells) => element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell)));

function showAnswer(table, line, extent, reaction) {
  const [number, mostExtent, mostReaction, cost, ...resistances] = line;
  const mark = table.marks[number];
  const [[first, firstUnit], [second, secondUnit]] = table.inputs;
  const parts = table.partNames.map((name, index) => [name, table.phrases[mark[1][index]]]).filter(([, text]) => text);
  const holds = `${first.toLowerCase()} ${roundDown(mostExtent, 4)} ${firstUnit}, ${second.toLowerCase()} ${mostReaction} ${secondUnit}`;
  parts.push(["Sizes in", data.inches ? "inches" : "mm"], ["Good up to", holds], ["Cost", cost.toFixed(2)]);
  const demand = table.name === "flexible" ? reaction : extent;
  const ratios = table.parts.map((name, index) => [name, demand / resistances[index]]);
  ratios.push([`${second.toLowerCase()} limit`, reaction / mostReaction]);
  $("mark").textContent = mark[0];
  $("parts").replaceChildren(...parts.map(([name, text]) => row(name, text)));
  $("ratios").replaceChildren(...ratios.map(([name, ratio]) => row(name, element("meter", { value: ratio }), ratio.toFixed(2))));
  $("drawing").replaceChildren(drawing(mark));
  $("answer").hidden = false;
}

function showMap(table, shape, group, current) {
  const spans = table.spans[shape];
  const flexible = table.name === "flexible";
  const [, , moment, shear] = table.bounds[shape];
  const start = (shape * table.groups.length + group) * table.levels.length * spans.length;
  const head = element("tr", {}, element("th", {}, "Level"), ...spans.map((span) => element("th", {}, `${figures(span)} ${table.spanUnit}`)));
  const rows = table.levels.map((level, index) => {
    const bending = (level / 100) * moment;
    const cells = spans.map((span, step) => {
      const cell = table.cells[start + index * spans.length + step];
      if (cell < 0) return element("td", { class: "none", title: table.reasons[-1 - cell] }, "none");
      const force = flexible ? (level / 100) * fullReaction(table, shape, group, span) : Math.min((table.shearFactor * bending) / span, shear);
      const extent = flexible ? figures(span, 6) : roundDown(bending * table.momentScale, 4);
      const mark = table.marks[cell][0];
      const link = element("a", { href: hash({ extent, reaction: roundDown(force, 3) }) }, mark);
      link.append(element("small", {}, `${roundDown(force, 3)} ${table.inputs[1][1]}`));
      return element("td", { class: mark === current ? "here" : "", style: `background: hsl(${(cell * 137.5) % 360} 55% 90%)` }, link);
    });
    const label = flexible ? `${level}%` : `${level}%, ${roundDown(bending * table.momentScale, 4)} ${table.inputs[0][1]}`;
    return element("tr", {}, element("th", { scope: "row" }, label), ...cells);
  });
  $("map-title").textContent = `${data.shapes[shape][0]}, ${table.groups[group]}: marks by span and load`;
  $("map").replaceChildren(element("thead", {}, head), element("tbody", {}, ...rows.reverse()));
  $("overview").hidden = false;
}

function hash(changes = {}) {
  return "#" + new URLSearchParams({ ...Object.fromEntries(FIELDS.map((id) => [id, $(id).value])), ...changes });
}

const currentTable = () => data.tables.find((table) => table.name === $("table").value) || data.tables[0];

// Shows the mark if there is one. Returns a message, and whether it is a refusal.
function answer(table, shape, group) {
  if (shape === undefined) {
    const typed = shapeKey($("shape").value);
    const near = data.shapes.flat().filter((name) => shapeKey(name).startsWith(typed.split("X")[0] + "X"));
    return typed ? [`That shape is not in these tables.${near.length ? " Try " + near.slice(0, 12).join(", ") + "." : ""}`, true] : ["Type a shape.", false];
  }
  let extent = quantity($("extent").value, table.inputs[0][2]);
  const reaction = quantity($("reaction").value, table.inputs[1][2]);
  const [[first], [second]] = table.inputs;
  if (Number.isNaN(extent) || Number.isNaN(reaction)) return ["Type numbers above zero, with no thousands separator. A unit may follow.", true];
  if (reaction === null || (extent === null && table.name !== "flexible")) return [`Type the ${first.toLowerCase()} and the ${second.toLowerCase()}.`, false];
  let note = table.scope;
  if (extent === null) {
    const [least, most, moment] = table.bounds[shape];
    extent = Math.max(Math.min((arm(table, group) * moment) / reaction, most), least);
    note = `No span was given: the beam is taken at full load, and no longer than ${figures(most)} ${table.spanUnit}.`;
  }
  const line = lookUp(table, shape, group, extent, reaction);
  if (typeof line === "string") return [line, true];
  showAnswer(table, line, extent, reaction);
  return [note, false];
}

function update() {
  const table = currentTable();
  const shape = shapeIndex.get(shapeKey($("shape").value));
  const group = table.groups.indexOf($("group").value);
  $("mark").textContent = "";
  $("answer").hidden = $("overview").hidden = true;
  const [message, refused] = group < 0 ? ["Choose a support.", true] : answer(table, shape, group);
  $("message").textContent = message;
  $("message").className = refused ? "alert" : "quiet";
  if (shape !== undefined && group >= 0) showMap(table, shape, group, $("mark").textContent);
}

function setTable() {
  const table = currentTable();
  const [first, second] = table.inputs.map(([name]) => name.toLowerCase());
  $("table").value = table.name;
  ["extent", "reaction"].forEach((id, index) => ($(id + "-label").textContent = `${table.inputs[index][0]} (${table.inputs[index][1]})`));
  $("group").replaceChildren(...table.groups.map((name) => element("option", { value: name }, name)));
  $("rule").textContent = `A cell of the map holds for its own span and load. The answer is the cheapest mark proved for a ${first} and a ${second} that both reach yours, so it is safe between cells. Nothing is interpolated or extrapolated.`;
}

function readLink() {
  const query = new URLSearchParams(location.hash.slice(1));
  $("table").value = query.get("table");
  setTable();
  for (const id of FIELDS.slice(1)) if (query.has(id)) $(id).value = query.get(id);
  update();
}

$("table").append(...data.tables.map((table) => element("option", { value: table.name }, table.title)));
$("shapes").append(...data.shapes.map(([name]) => element("option", { value: name })));
function edited(event) {
  if (event.target.id === "table") {
    setTable();
    $("extent").value = "";
  }
  update();
  history.replaceState(null, "", hash());
}
for (const id of FIELDS) $(id).addEventListener($(id).tagName === "SELECT" ? "change" : "input", edited);
$("query").addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", readLink);
readLink();

// The network view that every page uses.

import { Camera, ROOMY } from "./camera.js";
import { Tooltip, clamp, count, el, onResize, oncePerFrame, put, themeOf, tool } from "./dom.js";
import { withLegend } from "./figure.js";
import { listen } from "./gestures.js";
import { Graph } from "./graph.js";
import { drawLabels } from "./labels.js";
import { CanvasPen } from "./pen.js";
import { saveButtons } from "./saving.js";
import { drawEdges, drawNodes, drawOverlay, drawStressedEdges } from "./scene.js";

const MANY_EDGES = 3000; // past this, edges are drawn once and that image is moved around
const MOST_TINTED = 1000; // more coloured edges than this would drown the nodes
const REST_MS = 140;

export class NetworkView {
  /**
   * What is shown. `paint` gives colours and, in `of`, each node's places among them. Optionally:
   * `places`, an x and a y for each node in the layout's units, to which the nodes glide;
   * `edgeColour(e)`, a colour, null for the usual one or false for none; `heft`, each edge's width from 0 to 1;
   * `underlay(pen, scene)` and `overlay(pen, scene)`, which draw below and above the network.
   */
  shown = { paint: null, sizes: null, rings: null, lit: null, labels: null, describe: () => [] };

  /** May take over gestures: click, drag and drop return true if they did. */
  hand = null;

  constructor(graph, { focus, select, say, name, signal, guest }, options = {}) {
    const { arrowsPan = true, margin = ROOMY } = options;
    this.graph = graph instanceof Graph ? graph : new Graph(graph);
    this.camera = new Camera(this.graph, margin);
    this.focus = focus;
    this.redraw = oncePerFrame(() => this.draw());
    const size = `${count(this.graph.n, "node")} and ${count(this.graph.m, "edge")}`;
    const help = "Drag to pan, scroll or press plus and minus to zoom, click a node to select it.";
    this.canvas = el("canvas", { tabindex: 0, role: "img", "aria-label": `${size}. ${help}` });
    this.canvas.view = this; // how the browser tests find a node on the screen
    this.captions = el("div", { class: "captions" });
    this.tools = el(
      "div",
      { class: "tools" },
      tool("+", "Zoom in", () => this.move((camera) => camera.zoomBy(1.4))),
      tool("−", "Zoom out", () => this.move((camera) => camera.zoomBy(1 / 1.4))),
      tool("Fit", "Fit the whole network", () => this.move((camera) => camera.fit())),
      saveButtons(name, options.figure ?? (() => this.figure())),
    );
    this.node = el("div", { class: "network" }, this.canvas, this.tools, this.captions);
    this.tooltip = new Tooltip(this.node);

    listen(this.canvas, {
      arrowsPan,
      guest,
      nodeAt: (x, y) => this.nodeAt(x, y),
      hover: (v, x, y) => this.hover(v, x, y),
      click: (v, x, y) => this.hand?.click?.(v, x, y) || select(v),
      pan: (dx, dy) => this.move((camera) => camera.pan(dx, dy)),
      zoom: (factor, x, y) => this.move((camera) => camera.zoomBy(factor, x, y)),
      drop: (v, x, y) => this.hand?.drop?.(v, x, y) || say({ dragged: [...this.camera.at.dragged] }),
      drag: (v, x, y) => this.hand?.drag?.(v, x, y) || this.move((camera) => camera.drag(v, x, y)),
    });
    focus.addEventListener("change", this.redraw, { signal });
    this.camera.at.addEventListener("move", () => this.follow(), { signal });
    onResize(this.node, signal, () => this.draw());
    document.fonts.ready.then(this.redraw);
  }

  show(changes) {
    if ("places" in changes && changes.places !== this.shown.places) this.camera.glideTo(changes.places, Boolean(this.scene));
    Object.assign(this.shown, changes);
    this.redraw();
  }

  /** Sentences under the picture. Those that are also among the warnings stand out. */
  caption(sentences, warnings = []) {
    const kind = (text) => (warnings.includes(text) ? "warning" : null);
    put(this.captions, sentences.map((text) => el("span", { class: kind(text) }, `${text} `)));
  }

  move(change) {
    change(this.camera);
    this.camera.at.dispatchEvent(new Event("move"));
  }

  follow() {
    this.tooltip.hide();
    this.moving = true;
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.moving = false;
      this.redraw();
    }, REST_MS);
    this.redraw();
  }

  /** Pan to a node if it is out of sight. */
  reveal(v) {
    if (!this.scene) return;
    const { width, height } = this.scene;
    const [x, y] = [this.scene.x[v], this.scene.y[v]];
    if (x !== clamp(x, 20, width - 20) || y !== clamp(y, 20, height - 20)) {
      this.move((camera) => camera.pan(width / 2 - x, height / 2 - y));
    }
  }

  nodeAt(x, y) {
    let [found, nearest] = [null, 5];
    for (let v = 0; this.scene && v < this.graph.n; v++) {
      const distance = Math.hypot(this.scene.x[v] - x, this.scene.y[v] - y) - this.scene.radius[v];
      if (distance < nearest) [found, nearest] = [v, distance];
    }
    return found;
  }

  edgeAt(x, y) {
    const { graph, scene } = this;
    let [found, nearest] = [null, 7];
    for (let e = 0; e < graph.m; e++) {
      const [a, b] = [graph.source[e], graph.target[e]];
      const [dx, dy, px, py] = [scene.x[b] - scene.x[a], scene.y[b] - scene.y[a], x - scene.x[a], y - scene.y[a]];
      const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1);
      // Of two opposite arcs, the one whose head is nearer wins.
      const distance = Math.hypot(px - along * dx, py - along * dy) - 0.01 * along;
      if (distance < nearest) [found, nearest] = [e, distance];
    }
    return found;
  }

  hover(v, x, y) {
    this.hand?.hover?.(v, x, y);
    this.focus.set({ hovered: v });
    this.canvas.style.cursor = v === null ? "" : "pointer";
    if (v === null) return this.tooltip.hide();
    const degree = this.shown.counted === false ? [] : [count(this.graph.neighbours(v).length, "neighbour")];
    this.tooltip.show(x, y, [this.graph.labels[v], ...this.shown.describe(v), ...degree]);
  }

  compose(width, height) {
    const { graph, camera, focus } = this;
    const { paint, sizes, rings, lit, labels, subject, arrows, heft, strokes, edgeColour } = this.shown;
    camera.resize(width, height);
    const smallest = clamp(0.34 * camera.unit, 1.3, 13);
    const largest = clamp(0.56 * camera.unit, graph.n > 300 ? 7 : 3, 21);
    const { scaleX, scaleY, left, top } = camera.transform;
    const radius =
      this.shown.radii?.map((r) => Math.max(3, r * Math.min(scaleX, scaleY))) ??
      graph.ids.map((_, v) => smallest + (largest - smallest) * (sizes?.[v] ?? 0.3));
    const colours = paint.of.map((places) => places.map((place) => paint.colours[place]));
    const box = ({ offsetLeft, offsetTop, offsetWidth, offsetHeight }) => [
      offsetLeft + offsetWidth / 2,
      offsetTop + offsetHeight / 2,
      offsetWidth / 2,
      offsetHeight / 2,
    ];
    return {
      graph,
      width,
      height,
      ...camera.project(),
      radius,
      zoom: camera.at.zoom,
      theme: themeOf(this.node),
      colours: (v) => colours[v],
      labels: labels ?? graph.labels,
      rings: rings && new Set(rings.nodes),
      lit,
      arrows,
      strokes,
      edgeColour,
      toScreen: (x, y) => [left + x * scaleX, top + y * scaleY],
      heft: heft ?? graph.heft,
      selected: subject === undefined ? focus.selected : subject,
      hovered: focus.hovered,
      reserved: [...this.node.querySelectorAll(".tools, .captions, .key, .editor")].map(box),
    };
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (!width || !height || !this.shown.paint) return;
    const scene = (this.scene = this.compose(width, height));
    const pen = new CanvasPen(this.canvas, width, height, scene.theme.font);
    this.paint(pen, scene, this.graph.m > MANY_EDGES && !scene.edgeColour);
    if (this.camera.gliding) this.redraw();
  }

  /** The picture as it stands, with its legend, for any pen to draw. */
  figure() {
    return withLegend(this.scene, this.shown, (pen) => this.print(pen));
  }

  print(pen) {
    this.paint(pen, { ...this.scene, hovered: null, reserved: [] }, false);
  }

  paint(pen, scene, fromImage) {
    this.shown.underlay?.(pen, scene);
    if (fromImage) this.pasteEdges(pen, scene);
    else drawEdges(pen, scene, !this.shown.paint.scale && this.graph.m <= MOST_TINTED);
    drawStressedEdges(pen, scene);
    drawOverlay(pen, scene);
    drawNodes(pen, scene);
    drawLabels(pen, scene);
    this.shown.overlay?.(pen, scene);
  }

  pasteEdges({ context }, scene) {
    const now = this.camera.transform;
    const state = JSON.stringify([now, scene.width, scene.height, [...this.camera.at.dragged], this.camera.glides]);
    if (this.camera.gliding) return; // too many to follow
    if (!this.edges || (this.edges.state !== state && !this.moving)) {
      const image = this.edges?.image ?? el("canvas");
      drawEdges(new CanvasPen(image, scene.width, scene.height), { ...scene, lit: null }, false);
      this.edges = { image, state, width: scene.width, height: scene.height, ...now };
    }
    const { image, left, top, width, height, scaleX } = this.edges;
    const scale = now.scaleX / scaleX;
    context.globalAlpha = scene.lit ? 0.35 : 1;
    const corner = [now.left - left * scale, now.top - top * scale];
    context.drawImage(image, ...corner, width * scale, height * scale);
  }
}

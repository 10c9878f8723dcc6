// Modularity and its relatives for painted groups. A node's group is a number, or -1 for none.

/**
 * @typedef {object} Group
 * @property {number} shade
 * @property {number} size
 * @property {number} inside The weight of the edges inside it.
 * @property {number} out The weight that leaves its nodes: without direction, its degree sum.
 * @property {number} into
 * @property {number} expected The share of all weight that chance would put inside it.
 * @property {number} contribution
 * @property {number | null} conductance By edges, without weights or direction.
 */

export class Measures {
  /**
   * @param {Graph} graph
   * @param {number[]} shades
   */
  constructor(graph, shades) {
    this.graph = graph;
    this.shades = shades;
    this.total = 0;
    this.cut = 0;
    /** @type {Map<number, Group>} */
    this.groups = new Map();
    for (const shade of shades.filter((x) => x >= 0)) {
      const empty = {
        shade,
        size: 0,
        inside: 0,
        out: 0,
        into: 0,
        expected: 0,
        contribution: 0,
        conductance: null,
      };
      const group = this.groups.get(shade) ?? empty;
      this.groups.set(shade, group);
      group.size++;
    }
    for (let e = 0; e < graph.m; e++) this.count(e);
    /** Arcs: an undirected edge goes both ways. */
    this.arcs = graph.directed ? this.total : 2 * this.total;
    this.modularity = 0;
    for (const group of this.groups.values()) {
      group.expected = (group.out * group.into) / this.arcs ** 2;
      group.contribution = group.inside / this.total - group.expected;
      this.modularity += group.contribution;
    }
    this.findConductances();
  }

  /** @param {number} e */
  count(e) {
    const { graph } = this;
    const weight = graph.weight?.[e] ?? 1;
    const [from, to] = [graph.source[e], graph.target[e]].map((v) => this.groups.get(this.shades[v]));
    this.total += weight;
    for (const [tail, head] of graph.directed
      ? [[from, to]]
      : [
          [from, to],
          [to, from],
        ]) {
      if (tail) tail.out += weight;
      if (head) head.into += weight;
    }
    if (from && from === to) from.inside += weight;
    else if (from && to) this.cut += weight;
  }

  findConductances() {
    const { graph, shades } = this;
    const [volume, leaving] = [new Map(), new Map()];
    let all = 0;
    shades.forEach((shade, v) => {
      const near = graph.neighbours(v);
      all += near.length;
      volume.set(shade, (volume.get(shade) ?? 0) + near.length);
      leaving.set(shade, (leaving.get(shade) ?? 0) + near.filter((u) => shades[u] !== shade).length);
    });
    for (const [shade, group] of this.groups) {
      const smaller = Math.min(volume.get(shade), all - volume.get(shade));
      group.conductance = smaller ? leaving.get(shade) / smaller : null;
    }
  }

  /**
   * What modularity would gain if a node moved to a group.
   * @param {number} v
   * @param {number} shade
   */
  gain(v, shade) {
    const { graph, shades } = this;
    const edges = graph.edgesAt[v];
    /** @param {(e: number) => boolean} wanted */
    const weight = (wanted) => edges.filter(wanted).reduce((sum, e) => sum + (graph.weight?.[e] ?? 1), 0);
    const out = weight((e) => !graph.directed || graph.source[e] === v);
    const into = weight((e) => !graph.directed || graph.target[e] === v);
    /** @param {number} there */
    const worth = (there) => {
      if (there < 0) return 0;
      const group = this.groups.get(there) ?? { out: 0, into: 0 };
      const own = there === shades[v] ? 1 : 0;
      const chance = out * (group.into - own * into) + into * (group.out - own * out) + out * into;
      return weight((e) => shades[graph.across(e, v)] === there) / this.total - chance / this.arcs ** 2;
    };
    return worth(shade) - worth(shades[v]);
  }
}

/**
 * Normalised mutual information, on the nodes that have a group on both sides.
 * @param {number[]} ours
 * @param {number[]} theirs
 */
export function nmi(ours, theirs) {
  const both = [...ours.keys()].filter((v) => ours[v] >= 0 && theirs[v] >= 0);
  /** @param {(v: number) => unknown} kindOf */
  const entropy = (kindOf) => {
    const counts = new Map();
    for (const v of both) counts.set(kindOf(v), (counts.get(kindOf(v)) ?? 0) + 1);
    return [...counts.values()].reduce((sum, k) => sum - (k / both.length) * Math.log(k / both.length), 0);
  };
  const apart = entropy((v) => ours[v]) + entropy((v) => theirs[v]);
  if (!both.length) return null;
  return apart ? (2 * (apart - entropy((v) => `${ours[v]} ${theirs[v]}`))) / apart : 1;
}

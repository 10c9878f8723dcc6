// A hierarchy that can be cut in the browser. Branches are numbered leaves first, then by merge.

export class Tree {
  constructor(data) {
    Object.assign(this, data);
    this.roots = this.leaves - this.merges.length;
    const branches = this.leaves + this.merges.length;
    this.parent = new Int32Array(branches).fill(-1);
    this.size = new Int32Array(branches);
    /** The leaf whose tip, its best-connected node, names each branch. */
    this.leader = Int32Array.from(this.parent.keys());
    this.members = Array.from({ length: this.leaves }, () => []);
    this.leaf.forEach((leaf, v) => this.members[leaf].push(v));
    this.tips.forEach(([, , size], leaf) => (this.size[leaf] = size));
    const degree = (branch) => this.tips[this.leader[branch]][1];
    this.merges.forEach(([a, b], step) => {
      const branch = this.leaves + step;
      this.parent[a] = this.parent[b] = branch;
      this.size[branch] = this.size[a] + this.size[b];
      this.leader[branch] = this.leader[degree(a) >= degree(b) ? a : b];
    });
    this.arrange();
  }

  /** Give each leaf a row, larger branches first, so that no two branches cross. */
  arrange() {
    const branches = this.parent.length;
    const smallestFirst = (list) => list.toSorted((a, b) => this.size[a] - this.size[b] || b - a);
    const waiting = smallestFirst([...this.parent.keys()].filter((b) => this.parent[b] < 0));
    this.rows = [];
    [this.first, this.last, this.row] = [0, 0, 0].map(() => new Float64Array(branches));
    while (waiting.length) {
      const branch = waiting.pop();
      if (branch >= this.leaves) waiting.push(...smallestFirst(this.merges[branch - this.leaves]));
      else this.first[branch] = this.last[branch] = this.row[branch] = this.rows.push(branch) - 1;
    }
    this.merges.forEach(([a, b], step) => {
      const branch = this.leaves + step;
      this.first[branch] = Math.min(this.first[a], this.first[b]);
      this.last[branch] = Math.max(this.last[a], this.last[b]);
      this.row[branch] = (this.row[a] + this.row[b]) / 2;
    });
  }

  /** Where a branch forks, on the scale of the number of communities. */
  fork(branch) {
    return branch < this.leaves ? this.leaves + 0.5 : 2 * this.leaves - branch - 0.5;
  }

  /** Where a branch joins its parent. */
  joint(branch) {
    return this.parent[branch] < 0 ? this.roots - 0.5 : this.fork(this.parent[branch]);
  }

  /** For each branch, the community that holds it at a cut, or -1 if it lies above the cut. */
  holders(cut) {
    const standing = 2 * this.leaves - cut;
    const holder = new Int32Array(this.parent.length).fill(-1);
    for (let branch = standing - 1; branch >= 0; branch--) {
      const parent = this.parent[branch];
      holder[branch] = parent >= 0 && parent < standing ? holder[parent] : branch;
    }
    return holder;
  }

  name(branch) {
    return this.tips[this.leader[branch]][0];
  }

  nodesOn(branch) {
    return this.rows.slice(this.first[branch], this.last[branch] + 1).flatMap((l) => this.members[l]);
  }

  /** A measure at a cut, or null if it does not apply. */
  measure(name, cut) {
    return this[name]?.[cut - this.roots] ?? null;
  }
}

// A replay, as playback.py sends it.

type Ends = [number, number];
type Places = { x: number[]; y: number[] };
type Frame = [Ends, Ends];

/** One of Louvain's reduced networks. `holder` has its node for each of the network's. */
interface Level {
  holder: number[];
  names: string[];
  loops: string[];
  edges: [number, number, number, string][];
}

/** Some nodes with a value each, and the lowest and the highest as text. */
interface Axis {
  nodes: number[];
  values: number[];
  ends: [string, string];
}

interface Story {
  colours: Record<number, string>;
  ramp: string[];
  glows?: number[][];
  /** A digit from 0 to 8 for each edge. */
  widths?: string[];
  levels?: Level[];
  axes?: Axis[];
  curve?: number[];
  tree: object | null;
}

/** What a step puts in the picture. `glow`, `widths`, `level` and `axis` are places in the story's lists. */
interface Shows {
  phase: string;
  subject?: number | null;
  marked?: number[];
  arrows?: Ends[];
  glow?: number;
  widths?: number;
  level?: number;
  axis?: number;
  /** Whether the cut has fallen on the axis. */
  parted?: boolean;
  stressed?: Ends[];
  severed?: Ends[];
  tags?: [number, number, string][];
  clique?: number[];
  rolled?: { from: number; to: number };
}

/** Puts the nodes somewhere else than the layout does, and draws what belongs there. */
interface Arrangement {
  places: Places;
  /** What else it changes of `NetworkView.shown`. */
  shown: object;
  under(pen: Pen, scene: Scene, shows: Shows): void;
  over(pen: Pen, scene: Scene, shows: Shows): void;
  nodeAt?(scene: Scene, x: number, y: number): number | null;
}

// What the steps of a replay show. The rest of a story is `StoryData`.

type Ends = [number, number];
type Places = { x: number[]; y: number[] };
type Frame = GraphData["frame"];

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

// Every view, by the name in its data. One line here makes a view work in all the hosts.

import { CompareView } from "./compare.js";
import { ExploreView } from "./explore.js";
import { HierarchyView } from "./hierarchy.js";
import { MapView } from "./map.js";
import { PaintedView } from "./painted.js";
import { RankingView } from "./ranking.js";
import { ReplayView } from "./replay.js";

/** @type {Record<string, ViewClass>} */
export const VIEWS = {
  compare: CompareView,
  explore: ExploreView,
  hierarchy: HierarchyView,
  map: MapView,
  painted: PaintedView,
  ranking: RankingView,
  replay: ReplayView,
};

// What hosts and views agree on, besides the data and the gestures of view-data.d.ts.

/** What a host adds to a view's data: whether there is anything to undo, and to redo. */
interface Steps {
  undo: boolean;
  redo: boolean;
}

/** A view draws its data again at each `update`. It keeps nothing that is the user's work. */
interface OpenView {
  update(data: ViewData): void;
}

/** A line of registry.js. */
interface Registration {
  View: new (root: HTMLElement, data: ViewData, link: Link) => OpenView;
  /** Its figure where there is no screen to give it a size. Without this, that is its `network` picture. */
  still?(view: object, width: number, height: number): Figure;
}

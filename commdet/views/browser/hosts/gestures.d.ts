/** What a view can report. views/gestures.py has the same types, and says what each means. */
type Gesture =
  | { kind: "select"; node: string | null }
  | { kind: "drag"; layout: string; node: string; x: number; y: number }
  | { kind: "paint"; shades: Record<string, number> }
  | { kind: "turn"; open: boolean }
  | { kind: "rename"; members: string[]; text?: string; colour?: string }
  | { kind: "edit"; edit: (string | number)[] }
  | { kind: "remedy"; text: string }
  | { kind: "open"; community: number }
  | { kind: "cut"; algorithm: string; communities: number }
  | { kind: "step"; run: string; step: number }
  | { kind: "ask"; on: boolean }
  | { kind: "undo" | "redo" | "reset" };

/** What a host adds to a view's data: whether there is anything to undo, and to redo. */
interface Steps {
  undo: boolean;
  redo: boolean;
}

/** A view draws its data again at each `update`. It keeps nothing that is the user's work. */
type ViewClass = new (root: HTMLElement, data: ViewData, link: Link) => { update(data: ViewData): void };

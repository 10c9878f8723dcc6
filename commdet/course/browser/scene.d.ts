/** What one address shows in a lesson. See live.py. */
interface LessonScene {
  line: string;
  views: ViewData[];
  problems: string[];
  histogram?: { observed: number; null: number[] };
  verdict?: { flag: string; overall: string; findings: [string, string, string][] };
  /** For a painting, shades that reach its goal. */
  answer?: number[];
}

interface Window {
  commdetScenes?: Record<string, LessonScene[]>;
}

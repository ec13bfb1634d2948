// As many names and captions as fit without touching, the most important first.
import { middleOf, type Drawing, type Stroke } from "./drawing";
import type { Point } from "./layout";
import { siteRadius } from "./paint-sites";
import type { Palette } from "./palette";
import { inSight, toScreen, type View } from "./view";

type Box = [left: number, top: number, right: number, bottom: number];

const HEIGHT = 14;
const LONGEST_NAME = 28;
/** With more sites than this in sight, names would hide the network. */
const MOST_SITES_NAMED = 160;
const MOST_MARKS_NAMED = 20;
const SHORTEST_WITH_CAPTION = 45;

function overlap(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

class Lettering {
  readonly taken: Box[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: View,
  ) {}

  /** Writes `text` at the first free side of a point, `gap` away from it. */
  write(text: string, [x, y]: Point, gap: number): void {
    const width = this.context.measureText(text).width;
    const corners: Point[] = [
      [x + gap, y - HEIGHT / 2],
      [x - gap - width, y - HEIGHT / 2],
      [x - width / 2, y - gap - HEIGHT],
      [x - width / 2, y + gap],
    ];
    const box = corners
      .map(([left, top]): Box => [left, top, left + width, top + HEIGHT])
      .find(
        (each) =>
          each[0] > 0 && each[2] < this.view.width && !this.taken.some((other) => overlap(each, other)),
      );
    if (!box) return;
    this.taken.push([box[0] - 3, box[1], box[2] + 3, box[3]]);
    this.context.strokeText(text, box[0], box[1] + HEIGHT / 2);
    this.context.fillText(text, box[0], box[1] + HEIGHT / 2);
  }
}

function shorten(name: string): string {
  const letters = Array.from(name);
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

export function paintLabels(
  context: CanvasRenderingContext2D,
  drawing: Drawing,
  strokes: Stroke[],
  view: View,
  palette: Palette,
): void {
  const { graph, layout, scene } = drawing;
  const at = (site: number): Point => toScreen(view, layout.points[site]);
  const visible = [...graph.sites.keys()].filter((site) => inSight(view, at(site)));
  const marked = visible.filter((site) => scene.marks?.has(site));
  const roomy = visible.length <= MOST_SITES_NAMED;
  const named = new Set([...(marked.length <= MOST_MARKS_NAMED ? marked : []), ...(roomy ? visible : [])]);

  context.font = `500 11.5px ${getComputedStyle(context.canvas).fontFamily}`;
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = palette.land;
  context.fillStyle = palette.ink;
  const lettering = new Lettering(context, view);
  const radius = siteRadius(drawing, view);
  for (const [x, y] of [...named].map(at))
    lettering.taken.push([x - radius, y - radius, x + radius, y + radius]);
  for (const site of named) {
    const { name, id } = graph.sites[site];
    lettering.write(shorten(name || id), at(site), scene.marks?.has(site) ? 12 : radius + 4);
  }
  for (const stroke of roomy ? strokes : []) {
    const caption = scene.captions?.get(stroke.link);
    if (caption && middleOf(stroke).length > SHORTEST_WITH_CAPTION)
      lettering.write(caption, middleOf(stroke).at, 4);
  }
}

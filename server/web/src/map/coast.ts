// Natural Earth's land and borders, as context for sites that are on the Earth.
import type { GeoProjection } from "d3-geo";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { boundsOf, projectLines, type Point } from "./layout";
import type { Palette } from "./palette";
import type { View } from "./view";

type World = Topology<{ land: GeometryCollection; countries: GeometryCollection }>;

interface Line {
  points: Point[];
  bounds: [Point, Point];
}

export interface Coast {
  land: Line[];
  borders: Line[];
}

// The data is good to a kilometre or two. Closer in than this, it would put streets in the sea.
const CLOSEST_SCALE = 110;
const MARGIN = 4;

let world: World | undefined;

export async function loadCoast(projection: GeoProjection, signal: AbortSignal): Promise<Coast> {
  world ??= (await (await fetch("world.json", { signal })).json()) as World;
  const lines = (shape: Parameters<typeof projectLines>[1]): Line[] =>
    projectLines(projection, shape).map((points) => ({ points, bounds: boundsOf(points) }));
  return {
    land: lines(feature(world, world.objects.land)),
    borders: lines(mesh(world, world.objects.countries, (a, b) => a !== b)),
  };
}

/** Leaves out the points that add nothing: those within a pixel of the last, and runs beyond one edge. */
function trace(lines: Line[], { k, x: dx, y: dy, width, height }: View): Path2D {
  const sideOf = (x: number, y: number): number =>
    (x < -MARGIN ? 1 : x > width + MARGIN ? 2 : 0) | (y < -MARGIN ? 4 : y > height + MARGIN ? 8 : 0);
  const path = new Path2D();
  for (const { points, bounds } of lines) {
    const [[left, top], [right, bottom]] = bounds;
    if (sideOf(left * k + dx, top * k + dy) & sideOf(right * k + dx, bottom * k + dy)) continue;
    if ((right - left + bottom - top) * k < 2) continue;
    let [lastX, lastY] = [points[0][0] * k + dx, points[0][1] * k + dy];
    path.moveTo(lastX, lastY);
    for (let i = 1; i < points.length; i++) {
      const x = points[i][0] * k + dx;
      const y = points[i][1] * k + dy;
      if (i + 1 < points.length) {
        const next = points[i + 1];
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5) continue;
        if (sideOf(lastX, lastY) & sideOf(x, y) & sideOf(next[0] * k + dx, next[1] * k + dy)) continue;
      }
      path.lineTo(x, y);
      lastX = x;
      lastY = y;
    }
  }
  return path;
}

export function paintGround(
  context: CanvasRenderingContext2D,
  coast: Coast | undefined,
  view: View,
  palette: Palette,
): void {
  const shown = coast && view.k < CLOSEST_SCALE;
  context.fillStyle = shown ? palette.sea : palette.land;
  context.fillRect(0, 0, view.width, view.height);
  if (!shown) return;
  const land = trace(coast.land, view);
  context.fillStyle = palette.land;
  context.fill(land, "evenodd");
  // No wider than a device's pixel, which is far quicker to draw.
  context.lineWidth = 1 / devicePixelRatio;
  context.strokeStyle = palette.coast;
  context.stroke(land);
  context.stroke(trace(coast.borders, view));
}

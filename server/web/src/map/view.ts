import type { Point } from "./layout";

/** The part of a layout that a canvas shows: scaled by k, then moved by x and y, in CSS pixels. */
export interface View {
  k: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

export function toScreen(view: View, point: Point): Point {
  return [point[0] * view.k + view.x, point[1] * view.k + view.y];
}

/** Whether any of the box between two points on the screen is in sight, or nearly. */
export function inSight(view: View, a: Point, b: Point = a): boolean {
  const margin = 30;
  return (
    Math.max(a[0], b[0]) > -margin &&
    Math.max(a[1], b[1]) > -margin &&
    Math.min(a[0], b[0]) < view.width + margin &&
    Math.min(a[1], b[1]) < view.height + margin
  );
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

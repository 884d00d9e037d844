// Making the elements of a picture. As in dom.ts, strings always become text and never markup.

export function draw<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export interface Point {
  x: number;
  y: number;
}

/** A triangle with its tip at `tip`, which points away from `from`. */
export function arrowhead(from: Point, tip: Point): SVGElement {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return draw("path", {
    class: "head",
    d: "M0 0 L-7 -3.5 V3.5 Z",
    transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})`,
  });
}

export type Ink =
  "paper" | "text" | "faint" | "passed" | "unchecked" | "failed" | "planned" | "ellipse" | "danger" | "highlight";

export type Palette = Readonly<Record<Ink, string>>;

export interface Style {
  readonly stroke?: Ink;
  readonly fill?: Ink;
  /** Of the fill. */
  readonly opacity?: number;
  readonly width?: number;
  readonly dash?: readonly number[];
}

export interface Lettering {
  readonly ink: Ink;
  readonly size: number;
  readonly bold?: boolean;
  /** Cleared from the lines beneath it. */
  readonly halo?: boolean;
}

/** In pixels, with y downwards. */
export interface Path {
  /** x and y by turns. */
  line(coordinates: readonly number[], closed?: boolean): void;
  /** `turn` is that of the axis `a`, clockwise from the x axis. */
  ellipse(x: number, y: number, a: number, b: number, turn: number): void;
}

/** All that the plot needs of a surface. The SVG and the editor's canvas differ in this alone. */
export interface Pen {
  draw(style: Style, trace: (path: Path) => void): void;
  /** From the left end of its baseline. */
  write(text: string, x: number, y: number, lettering: Lettering): void;
  measure(text: string, lettering: Lettering): number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function blank(pen: Pen, { left, top, right, bottom }: Box): void {
  pen.draw({ fill: "paper" }, (path) => path.line([left, top, right, top, right, bottom, left, bottom], true));
}

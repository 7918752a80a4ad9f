import { CONTRAST_DARK, CONTRAST_LIGHT, DARK, LIGHT } from "../../../server/src/report/plot/palettes";
import type { Lettering, Palette, Path, Pen, Style } from "../../../server/src/report/plot/pen";

/** Smoothing one path of thousands of figures takes far longer than smoothing them a few at a time. */
const FIGURES_TO_A_PATH = 32;

function paletteOfTheme(): Palette {
  const kind = document.body.dataset.vscodeThemeKind ?? "";
  const palettes: Partial<Record<string, Palette>> = {
    "vscode-dark": DARK,
    "vscode-high-contrast": CONTRAST_DARK,
    "vscode-high-contrast-light": CONTRAST_LIGHT,
  };
  const palette = palettes[kind] ?? LIGHT;
  const paper = getComputedStyle(document.body).getPropertyValue("--vscode-editor-background").trim();
  return { ...palette, paper: paper || palette.paper };
}

/** Draws in CSS pixels, in the colours that the theme has when it is made. */
export class CanvasPen implements Pen {
  readonly context: CanvasRenderingContext2D;
  private readonly palette = paletteOfTheme();
  private readonly family = getComputedStyle(document.body).fontFamily;
  private font = "";

  constructor(canvas: HTMLCanvasElement, width: number, height: number) {
    canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
    canvas.height = Math.max(1, Math.round(height * devicePixelRatio));
    const context = canvas.getContext("2d");
    if (!context) throw new Error("This browser can't draw on a canvas.");
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineJoin = "round";
    this.context = context;
  }

  draw({ stroke, fill, opacity = 1, width = 1, dash = [] }: Style, trace: (path: Path) => void): void {
    const { context, palette } = this;
    context.strokeStyle = palette[stroke ?? "text"];
    context.fillStyle = palette[fill ?? "text"];
    context.lineWidth = width;
    context.setLineDash([...dash]);
    let figures = 0;
    const paint = () => {
      context.globalAlpha = opacity;
      if (fill) context.fill();
      context.globalAlpha = 1;
      if (stroke) context.stroke();
      context.beginPath();
    };
    const count = () => ++figures % FIGURES_TO_A_PATH === 0 && paint();
    trace({
      line(coordinates, closed) {
        context.moveTo(coordinates[0], coordinates[1]);
        for (let k = 2; k < coordinates.length; k += 2) context.lineTo(coordinates[k], coordinates[k + 1]);
        if (closed) context.closePath();
        count();
      },
      ellipse(x, y, a, b, turn) {
        context.moveTo(x + a * Math.cos(turn), y + a * Math.sin(turn));
        context.ellipse(x, y, a, b, turn, 0, 2 * Math.PI);
        count();
      },
    });
    paint();
  }

  write(text: string, x: number, y: number, lettering: Lettering): void {
    const { context, palette } = this;
    this.choose(lettering);
    if (lettering.halo) {
      [context.strokeStyle, context.lineWidth] = [palette.paper, 3.5];
      context.setLineDash([]);
      context.strokeText(text, x, y);
    }
    context.fillStyle = palette[lettering.ink];
    context.fillText(text, x, y);
  }

  measure(text: string, lettering: Lettering): number {
    this.choose(lettering);
    return this.context.measureText(text).width;
  }

  private choose({ size, bold }: Lettering): void {
    const font = `${bold ? "600 " : ""}${size}px ${this.family}`;
    if (font !== this.font) this.context.font = this.font = font;
  }
}

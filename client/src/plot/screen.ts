import { measuresOf, type Measures } from "../../../server/src/report/plot/measures";
import type { PlotModel } from "../../../server/src/report/plot/model";
import { blank } from "../../../server/src/report/plot/pen";
import { fittedView, PlotScene, type View } from "../../../server/src/report/plot/scene";
import { Sheet } from "../../../server/src/report/plot/sheet";
import { CanvasPen } from "./canvas-pen";
import { drawSelection, type Selection } from "./selection";

/** A map with more than this to draw is slid as a picture while the view moves, and drawn anew once it rests. */
const HEAVY = 3000;
export const REST_MS = 120;

/** One model on the canvas. The map is kept as a picture, so that a highlight costs no redrawing. */
export class Screen {
  private readonly measures: Measures;
  private readonly picture = document.createElement("canvas");
  private pictured: PlotScene | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    readonly model: PlotModel,
  ) {
    this.measures = measuresOf(model);
  }

  /** After a change of theme or size. */
  forget(): void {
    this.pictured = undefined;
  }

  private isHeavy(scene: PlotScene): boolean {
    return this.model.sights.filter(({ from, to }) => scene.shows(from) || scene.shows(to)).length > HEAVY;
  }

  /** With no view, the whole job is shown. */
  draw(view: View | undefined, selection: Selection, moving: boolean): PlotScene {
    const { canvas, model, measures } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const pen = new CanvasPen(canvas, width, height);
    const sheet = new Sheet(pen, model, width);
    const map = sheet.map(height);
    const scene = new PlotScene(model, measures, view ?? fittedView(measures, map), map);

    let old = this.pictured;
    if (!old || (JSON.stringify(old.view) !== JSON.stringify(scene.view) && !(moving && this.isHeavy(old)))) {
      const buttons = { ...map, right: 110, bottom: map.top + 36 };
      new Sheet(new CanvasPen(this.picture, width, height), model, width).drawMap(scene, buttons);
      old = this.pictured = scene;
    }
    const ratio = scene.view.scale / old.view.scale;
    const left = scene.x(old.view.east) - ratio * old.x(old.view.east);
    const top = scene.y(old.view.north) - ratio * old.y(old.view.north);
    blank(pen, map);
    const [across, down] = [this.picture.width, this.picture.height].map((size) => (ratio * size) / devicePixelRatio);
    pen.context.drawImage(this.picture, left, top, across, down);
    drawSelection(pen, scene, selection);
    sheet.drawMargins(scene);
    return scene;
  }
}

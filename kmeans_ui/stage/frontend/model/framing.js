/** How the points are looked at: the part of the plane on show, and the layers that are on. */
/** @import { LayerName, Scene } from "../host/messages.js" */
import { Viewport } from "./viewport.js";

export class Framing {
  view = new Viewport();
  /** @type {Set<LayerName>} */
  layers = new Set();
  #dataId = "";

  /**
   * New data gets new axes, and the layers that it was set up with.
   * @param {Scene} scene
   */
  open({ dataId, points, start, layers, space }) {
    if (dataId !== this.#dataId) {
      this.#dataId = dataId;
      this.layers = layers ? new Set(layers) : this.layers;
      this.view.stretch(this.layers.has("stretch"));
      if (points.length > 0) this.view.fit(points, start);
      else this.view.fit();
    }
    if (space.view === "pca") this.layers.delete("regions");
  }

  /** @param {LayerName} layer */
  toggle(layer) {
    if (!this.layers.delete(layer)) this.layers.add(layer);
    this.view.stretch(this.layers.has("stretch"));
  }
}

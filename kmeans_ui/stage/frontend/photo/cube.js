/** The cube of all colours, as it is seen from a direction that can be turned. */

const MIDDLE = 127.5;
/** How many levels of colour the cube spans, as it is first seen. */
const ACROSS = 355;
/** In pixels, for the names of the axes. */
const MARGIN = 36;
const TURN_A_PIXEL = 0.01;
/** From here black is at the lower left, white at the upper right, and no edge hides another. */
const AT_FIRST = { yaw: -0.5, pitch: 0.32, zoom: 1 };

export class Cube {
  width = 1;
  height = 1;
  angles = AT_FIRST;

  /**
   * @param {number} right
   * @param {number} down
   */
  turn(right, down) {
    const { yaw, pitch, zoom } = this.angles;
    const tipped = Math.min(Math.max(pitch + down * TURN_A_PIXEL, -Math.PI / 2), Math.PI / 2);
    this.angles = { yaw: yaw + right * TURN_A_PIXEL, pitch: tipped, zoom };
  }

  /** @param {number} factor */
  zoom(factor) {
    this.angles = { ...this.angles, zoom: Math.min(Math.max(this.angles.zoom * factor, 0.5), 8) };
  }

  fit() {
    this.angles = AT_FIRST;
  }

  /**
   * Red runs right, green up and blue away from the eye.
   * @param {ArrayLike<number>} colors Red, green, blue, red, ...
   * @returns {Float64Array} x and y in CSS pixels, and the depth, for each.
   */
  project(colors) {
    const { yaw, pitch, zoom } = this.angles;
    const scale = (zoom * Math.max(Math.min(this.width, this.height) - MARGIN, 1)) / ACROSS;
    const [cosYaw, sinYaw] = [Math.cos(yaw), Math.sin(yaw)];
    const [cosPitch, sinPitch] = [Math.cos(pitch), Math.sin(pitch)];
    const seen = new Float64Array(colors.length);
    for (let i = 0; i < colors.length; i += 3) {
      const red = colors[i] - MIDDLE;
      const green = colors[i + 1] - MIDDLE;
      const blue = colors[i + 2] - MIDDLE;
      const away = red * sinYaw + blue * cosYaw;
      seen[i] = this.width / 2 + scale * (red * cosYaw - blue * sinYaw);
      seen[i + 1] = this.height / 2 - scale * (green * cosPitch + away * sinPitch);
      seen[i + 2] = away * cosPitch - green * sinPitch;
    }
    return seen;
  }
}

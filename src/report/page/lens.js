// Between the job's coordinates, with Y up, and a pane's pixels.

/* exported Lens */
'use strict';

class Lens {
  /**
   * @param {View} view
   * @param {Size} size
   */
  constructor(view, size) {
    this.view = view;
    this.size = size;
  }

  /**
   * @param {number} x
   * @returns {number}
   */
  across(x) {
    return this.size.width / 2 + (x - this.view.x) * this.view.scale;
  }

  /**
   * @param {number} y
   * @returns {number}
   */
  down(y) {
    return this.size.height / 2 - (y - this.view.y) * this.view.scale;
  }

  /**
   * @param {number} across
   * @param {number} down
   * @returns {[number, number]}
   */
  pointAt(across, down) {
    const {x, y, scale} = this.view;
    return [x + (across - this.size.width / 2) / scale, y - (down - this.size.height / 2) / scale];
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} margin In pixels beyond the edge.
   * @returns {boolean}
   */
  sees(x, y, margin) {
    return Math.abs(x - this.view.x) * this.view.scale <= this.size.width / 2 + margin &&
      Math.abs(y - this.view.y) * this.view.scale <= this.size.height / 2 + margin;
  }

  /**
   * @param {number} x1
   * @param {number} y1
   * @param {number} x2
   * @param {number} y2
   * @returns {Box | null} The pixels of the part of that line which is in the pane.
   */
  clip(x1, y1, x2, y2) {
    const left = this.across(x1);
    const top = this.down(y1);
    const dx = this.across(x2) - left || 1e-9;
    const dy = this.down(y2) - top || 1e-9;
    const atLeft = -left / dx;
    const atRight = (this.size.width - left) / dx;
    const atTop = -top / dy;
    const atBottom = (this.size.height - top) / dy;
    const first = Math.max(0, Math.min(atLeft, atRight), Math.min(atTop, atBottom));
    const last = Math.min(1, Math.max(atLeft, atRight), Math.max(atTop, atBottom));
    return first > last ? null : [left + first * dx, top + first * dy, left + last * dx, top + last * dy];
  }
}

/* exported Plot */
"use strict";

/** A canvas with labelled axes, which fills its element. */
class Plot {
  /**
   * @param {HTMLElement} element
   * @param {{x: string, y: string, right: number}} layout the axes' labels, and the right margin
   * @param {() => void} redraw called when the size has changed
   */
  constructor(element, layout, redraw) {
    this.element = element;
    this.margin = { left: 54, right: layout.right, top: 6, bottom: 34 };
    this.width = 1;
    this.height = 1;
    this.canvas = element.appendChild(document.createElement("canvas"));
    this.context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.svg = d3
      .select(element)
      .append("svg")
      .append("g")
      .attr("transform", `translate(${this.margin.left},${this.margin.top})`);
    this.xAxis = this.svg.append("g");
    this.yAxis = this.svg.append("g");
    this.xLabel = this.svg.append("text").attr("text-anchor", "middle").text(layout.x);
    this.yLabel = this.svg.append("text").attr("text-anchor", "middle").text(layout.y);
    new ResizeObserver(redraw).observe(element);
  }

  /** Fits the element and clears the canvas, which is then drawn on in CSS pixels. */
  begin() {
    const { left, right, top, bottom } = this.margin;
    this.width = Math.max(1, this.element.clientWidth - left - right);
    this.height = Math.max(1, this.element.clientHeight - top - bottom);
    d3.select(this.canvas)
      .attr("width", Math.round(this.width * devicePixelRatio))
      .attr("height", Math.round(this.height * devicePixelRatio))
      .style("left", `${left}px`)
      .style("top", `${top}px`)
      .style("width", `${this.width}px`)
      .style("height", `${this.height}px`);
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.xAxis.attr("transform", `translate(0,${this.height})`).selectAll("*").remove();
    this.yAxis.selectAll("*").remove();
    this.xLabel.attr("x", this.width / 2).attr("y", this.height + bottom - 3);
    this.yLabel.attr("transform", `translate(${10 - left},${this.height / 2}) rotate(-90)`);
  }

  /**
   * @param {d3.AxisScale<d3.NumberValue>} x
   * @param {d3.AxisScale<d3.NumberValue>} y
   * @param {(value: d3.NumberValue) => string} [xFormat]
   * @param {number[]} [xTicks]
   */
  axes(x, y, xFormat, xTicks) {
    const bottom = d3.axisBottom(x).ticks(Math.max(3, this.width / 100)).tickSizeOuter(0);
    if (xTicks) bottom.tickValues(xTicks);
    this.xAxis.call(xFormat ? bottom.tickFormat(xFormat) : bottom);
    this.yAxis.call(d3.axisLeft(y).ticks(Math.max(3, this.height / 45), "f").tickSizeOuter(0));
  }

  /**
   * @param {string} sentence what to say in place of a picture
   */
  say(sentence) {
    this.context.fillStyle = "#9aa5b4";
    this.context.font = "13px system-ui, sans-serif";
    this.context.textAlign = "center";
    this.context.fillText(sentence, this.width / 2, this.height / 2);
  }
}

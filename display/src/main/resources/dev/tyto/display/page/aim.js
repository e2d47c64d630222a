"use strict";

const AIM_POLL_MS = 250;
/** The spectrum's bytes count halves of a dB, and this one is the channel's mean. */
const SPECTRUM_MEAN = 160;
/** A peak this near to full scale has touched it. Floats may pass it, and have no such limit. */
const CLIPPED_DB = 0.2;
const RECENT_MS = 60000;

/** A large figure, with its range over the last minute. */
class Figure {
  /** @param {string} id */
  constructor(id) {
    this.section = d3.select(`#${id}`);
    /** @type {{atMs: number, value: number}[]} */
    this.recent = [];
  }

  /**
   * @param {number | null | undefined} value
   * @param {number} digits
   * @param {string} [unit]
   */
  show(value, digits, unit) {
    this.recent = this.recent.filter(({ atMs }) => Date.now() - atMs < RECENT_MS);
    if (typeof value === "number") this.recent.push({ atMs: Date.now(), value });
    const [least, most] = d3.extent(this.recent, (each) => each.value);
    this.section.select("output").text(fixed(value, digits, unit));
    this.section.select(".best").text(`Last minute: ${fixed(least, digits)} to ${fixed(most, digits, unit)}`);
  }
}

/** One antenna's level and spectrum. */
class ChannelPanel {
  constructor() {
    this.section = d3.select("#channels").append("section");
    const heading = this.section.append("h2");
    this.name = heading.append("b");
    this.peak = heading.append("span");
    this.level = heading.append("output");
    const element = this.section.append("div").attr("class", "plot").attr("role", "img").attr("aria-label", "Spectrum");
    this.redraw = () => {};
    const layout = { x: "MHz from the tuned frequency", y: "dBFS", right: 12 };
    this.plot = new Plot(/** @type {HTMLElement} */ (element.node()), layout, () => this.redraw());
  }

  /**
   * @param {string} name
   * @param {ChannelSpectrum} channel
   * @param {number} rateHz
   * @param {number} topDb of the scale, which all channels share
   */
  show(name, { levelDb, peakDb, spectrum }, rateHz, topDb) {
    const levels = Array.from(atob(spectrum), (byte) => levelDb + (byte.charCodeAt(0) - SPECTRUM_MEAN) / 2);
    const clipped = Math.abs(peakDb) <= CLIPPED_DB;
    this.name.text(name);
    this.level.text(levels.length > 0 ? fixed(levelDb, 1, "dBFS") : "–");
    const peak = clipped ? "Clipping: lower the gain" : `peak ${fixed(peakDb, 0, "dBFS")}`;
    this.peak.attr("class", clipped ? "bad" : "quiet").text(levels.length > 0 ? peak : "");
    this.redraw = () => this.draw(levels, rateHz / 1e6, topDb);
    this.redraw();
  }

  /**
   * @param {number[]} levels
   * @param {number} rateMhz
   * @param {number} topDb
   */
  draw(levels, rateMhz, topDb) {
    const { plot } = this;
    plot.begin();
    if (levels.length === 0) return plot.say("No signal");
    const x = d3.scaleLinear([-rateMhz / 2, rateMhz / 2], [0, plot.width]);
    const y = d3.scaleLinear([topDb - 70, topDb], [plot.height, 0]);
    plot.axes(x, y);
    plot.context.beginPath();
    d3.line().context(plot.context)(levels.map((db, i) => [((i + 0.25) / levels.length) * plot.width, y(db)]));
    plot.context.strokeStyle = "#fde725";
    plot.context.lineWidth = 2;
    plot.context.stroke();
  }
}

/** The page for a phone on a roof. It asks for the latest report alone. */
class AimPage {
  constructor() {
    this.picker = byId("receiver", HTMLSelectElement);
    this.receiver = new URLSearchParams(location.search).get("receiver");
    this.quality = new Figure("quality");
    this.suppression = new Figure("suppression");
    /** @type {ChannelPanel[]} */
    this.panels = [];
    this.topDb = 0;
    this.picker.onchange = () => location.assign(`?${new URLSearchParams({ receiver: this.picker.value })}`);
  }

  async poll() {
    const query = new URLSearchParams(this.receiver === null ? { brief: "" } : { brief: "", receiver: this.receiver });
    try {
      if (!document.hidden) this.show(await askFor(`news?${query}`));
    } finally {
      setTimeout(() => void this.poll(), AIM_POLL_MS);
    }
  }

  /** @param {News | null} news */
  show(news) {
    const state = news ? liveState(news) : OFFLINE;
    const report = news?.view?.report ?? null;
    showState(state, report);
    d3.select("#aim").classed("stale", !news || state.word === "Silent");
    if (news) offer(this.picker, news.receivers, news.receiver);
    if (!report) return;
    const quality = report.quality;
    // A reference that is not demodulated has no error ratio.
    const raw = quality !== null && quality.referenceSnrDb === null;
    this.quality.section.select("h2").text(raw ? "Reference: coherence" : "Reference quality (MER)");
    if (raw) this.quality.show(quality.coherence, 4);
    else this.quality.show(quality?.referenceSnrDb, 1, "dB");
    this.suppression.show(quality?.clutterSuppressionDb, 1, "dB");
    const floorDb = quality && report.channels.length > 1 ? report.channels[1].levelDb - quality.clutterSuppressionDb : null;
    d3.select("#floor").text(`That leaves ${fixed(floorDb, 1, "dBFS")}, which echoes must beat. Lower is better.`);
    if (report.channels.length > 0) this.showChannels(report);
  }

  /** @param {CpiReport} report */
  showChannels({ channels, sampleRateHz }) {
    this.panels.splice(channels.length).forEach((panel) => panel.section.remove());
    // The scale holds still while an antenna is turned.
    const loudestDb = d3.max(channels, (channel) => channel.levelDb) ?? 0;
    if (loudestDb > this.topDb - 5 || loudestDb < this.topDb - 35) this.topDb = 10 * Math.round(loudestDb / 10 + 2);
    channels.forEach((channel, i) => {
      this.panels[i] ??= new ChannelPanel();
      const name = i === 0 ? "Reference" : channels.length === 2 ? "Surveillance" : `Element ${i}`;
      this.panels[i].show(name, channel, sampleRateHz, this.topDb);
    });
  }
}

void new AimPage().poll();

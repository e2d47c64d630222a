/* exported Chart, aircraftName, trackDeg */
"use strict";

// Names are users' text: they reach the map only as the text of elements, never as Leaflet's HTML.

const RING_M = 10000;
const RINGS = 6;
const GRATICULE_STEPS_DEG = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30];
const MAX_GRATICULE_LINES = 8;

/**
 * @param {AircraftPosition} position
 * @returns {string}
 */
function aircraftName(position) {
  return position.callsign ?? position.icao ?? `#${position.id}${position.adsb === "none" ? " no ADS-B" : ""}`;
}

/**
 * @param {AircraftPosition} position
 * @returns {number}
 */
function trackDeg(position) {
  return ((Math.atan2(position.eastMps, position.northMps) * 180) / Math.PI + 360) % 360;
}

/**
 * @param {string} className
 * @param {string} symbol
 * @param {string} name
 * @returns {L.DivIcon}
 */
function icon(className, symbol, name) {
  const element = d3.create("div");
  element.append("span").attr("class", "symbol").text(symbol);
  element.append("span").attr("class", "tag").text(name);
  return L.divIcon({ className, html: element.node() ?? false, iconSize: [16, 16] });
}

/** The Leaflet map: a graticule or tiles, the sites, and the aircraft. */
class Chart {
  /**
   * @param {TileServer | null} tiles
   * @param {(id: number) => void} onPick
   */
  constructor(tiles, onPick) {
    this.onPick = onPick;
    this.map = L.map("chart", { attributionControl: false, zoomSnap: 0.25, maxZoom: 19, minZoom: 2 });
    if (tiles) {
      L.tileLayer(tiles.template, { maxZoom: 19 }).addTo(this.map);
      const credit = d3.create("div").attr("class", "leaflet-control-attribution").text(tiles.credit);
      const control = new L.Control({ position: "bottomright" });
      control.onAdd = () => credit.node() ?? document.createElement("div");
      control.addTo(this.map);
    }
    L.control.scale({ imperial: false }).addTo(this.map);
    this.graticule = L.layerGroup().addTo(this.map);
    this.sites = L.layerGroup().addTo(this.map);
    this.shapes = L.layerGroup().addTo(this.map);
    /** @type {Map<number, L.Marker>} */
    this.markers = new Map();
    this.sitesShown = "";
    /** The longitude round which all others are drawn, so that a network may span the date line. */
    this.meridian = 0;
    this.untouched = true;
    for (const event of ["pointerdown", "wheel", "keydown"]) {
      this.map.getContainer().addEventListener(event, () => (this.untouched = false), { passive: true });
    }
    this.map.on("moveend", () => this.drawGraticule());
    this.map.setView([30, 0], 2);
    new ResizeObserver(() => this.map.invalidateSize()).observe(this.map.getContainer());
  }

  /**
   * @param {number[]} point
   * @returns {L.LatLngTuple}
   */
  at([latitude, longitude]) {
    return [latitude, longitude - 360 * Math.round((longitude - this.meridian) / 360)];
  }

  drawGraticule() {
    const view = this.map.getBounds();
    const [south, north] = [Math.max(-85, view.getSouth()), Math.min(85, view.getNorth())];
    const [west, east] = [view.getWest(), view.getEast()];
    /** @type {(from: number, to: number) => number[]} */
    const lines = (from, to) => {
      const step = GRATICULE_STEPS_DEG.find((each) => (to - from) / each <= MAX_GRATICULE_LINES) ?? 90;
      return d3.range(Math.ceil(from / step), to / step).map((count) => count * step);
    };
    /** @type {(from: L.LatLngTuple, to: L.LatLngTuple, degrees: number) => void} */
    const draw = (from, to, degrees) => {
      L.polyline([from, to], { className: "graticule", weight: 1, interactive: false }).addTo(this.graticule).bringToBack();
      const html = d3.create("span").text(`${d3.format(".3~f")(degrees)}°`).node() ?? false;
      const label = L.divIcon({ className: "degrees", html, iconAnchor: [-3, 0] });
      L.marker(from, { icon: label, interactive: false, keyboard: false }).addTo(this.graticule);
    };
    this.graticule.clearLayers();
    lines(south, north).forEach((degrees) => draw([degrees, west], [degrees, east], degrees));
    lines(west, east).forEach((degrees) => draw([north, degrees], [south, degrees], L.latLng(0, degrees).wrap().lng));
  }

  /** @param {ReceiverSites[]} receivers */
  drawSites(receivers) {
    const shown = JSON.stringify(receivers.map((each) => [each.receiver, each.site, each.masts]));
    if (shown === this.sitesShown || receivers.length === 0) return;
    this.sitesShown = shown;
    this.meridian = receivers[0].site.longitude;
    this.sites.clearLayers();
    /** @type {Map<string, {point: L.LatLngTuple, symbol: string, names: Set<string>}>} */
    const places = new Map();
    /** @type {(site: SitePlace, symbol: string, name: string) => void} */
    const add = (site, symbol, name) => {
      const point = this.at([site.latitude, site.longitude]);
      const place = places.get(symbol + point.join()) ?? { point, symbol, names: new Set() };
      places.set(symbol + point.join(), place);
      if (name) place.names.add(name);
    };
    for (const { receiver, site, masts } of receivers) {
      add(site, "■", site.name || receiver);
      masts.forEach((mast) => add(mast, "◆", mast.name));
    }
    for (const { point, symbol, names } of places.values()) {
      const mark = icon("site", symbol, [...names].join(", "));
      L.marker(point, { icon: mark, interactive: false, keyboard: false }).addTo(this.sites);
    }
    const middle = L.latLngBounds(receivers.map(({ site }) => this.at([site.latitude, site.longitude]))).getCenter();
    for (let ring = 1; ring <= RINGS; ring++) {
      const style = { className: "ring", weight: 1, fill: false, interactive: false };
      L.circle(middle, { ...style, radius: ring * RING_M }).addTo(this.sites);
    }
    d3.select("#rings").text(`Rings are ${RING_M / 1000} km apart.`);
    if (this.untouched) {
      const all = L.latLngBounds([...places.values()].map((place) => place.point));
      this.map.fitBounds(all.extend(middle.toBounds(RINGS * RING_M * 1.5)), { animate: false, padding: [20, 20] });
    }
  }

  /**
   * @param {MapView | null} view
   * @param {number | null} selected
   */
  show(view, selected) {
    this.drawSites(view?.report.receivers ?? []);
    this.shapes.clearLayers();
    /** @type {(points: number[][]) => L.LatLngTuple[]} */
    const path = (points) => points.map((point) => this.at(point));
    const quiet = { interactive: false, weight: 1 };
    for (const { points } of view?.ellipses ?? []) {
      L.polygon(path(points), { ...quiet, className: "pair", fill: false, smoothFactor: 0.3 }).addTo(this.shapes);
    }
    for (const { latitude, longitude } of view?.report.adsb ?? []) {
      const style = { ...quiet, className: "adsb", radius: 10, fill: false };
      L.circleMarker(this.at([latitude, longitude]), style).addTo(this.shapes);
    }
    const gone = new Set(this.markers.keys());
    for (const { position, trail, error } of view?.aircraft ?? []) {
      const weight = position.id === selected ? 3 : 1.5;
      L.polyline(path(trail), { ...quiet, className: `trail ${position.adsb}`, weight, opacity: 0.6 }).addTo(this.shapes);
      L.polygon(path(error), { ...quiet, className: `error filled ${position.adsb}` }).addTo(this.shapes);
      this.place(position);
      gone.delete(position.id);
    }
    for (const id of gone) {
      this.markers.get(id)?.remove();
      this.markers.delete(id);
    }
  }

  /**
   * A marker is moved, not made anew, so that a click on it is never lost.
   * @param {AircraftPosition} position
   */
  place(position) {
    const point = this.at([position.latitude, position.longitude]);
    let marker = this.markers.get(position.id);
    if (!marker) {
      marker = L.marker(point, { icon: icon("aircraft", "▲", ""), zIndexOffset: 1000 }).addTo(this.map);
      marker.on("click", () => this.onPick(position.id));
      this.markers.set(position.id, marker);
    }
    const element = d3.select(marker.setLatLng(point).getElement() ?? null);
    for (const state of ["named", "none", "unknown"]) element.classed(state, state === position.adsb);
    element.select(".symbol").style("transform", `rotate(${trackDeg(position)}deg) scaleX(0.7)`);
    element.select(".tag").text(aircraftName(position));
  }
}

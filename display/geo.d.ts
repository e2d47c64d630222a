/** The map page's data. The first five are as in Position.avsc and NetworkReport.avsc. */
interface AircraftPosition {
  id: number;
  latitude: number;
  longitude: number;
  altitudeM: number;
  eastMps: number;
  northMps: number;
  covarianceM2: number[];
  heightMeasured: boolean;
  pairs: { receiver: string; mast: number }[];
  adsb: string;
  icao: string | null;
  callsign: string | null;
}

interface SitePlace {
  name: string;
  latitude: number;
  longitude: number;
}

interface Sightings {
  from: number;
  chances: number;
  seen: number;
}

interface ReceiverSites {
  receiver: string;
  site: SitePlace;
  masts: SitePlace[];
}

interface ReceiverState extends ReceiverSites {
  holding: number;
  rangeOffsetM: number;
  clockOffsetSeconds: number;
  unusedReports: number;
  score: { byRange: Sightings[]; byBearing: Sightings[]; rangeRmsM: number; rateRmsMps: number } | null;
}

interface NetworkReport {
  network: string;
  time: string;
  receivers: ReceiverState[];
  adsb: { latitude: number; longitude: number }[];
}

/** From MapNews.java. A point is a latitude and a longitude. */
interface MapNews {
  problem: string;
  siteProblems: string[];
  networks: string[];
  view: MapView | null;
}

interface MapView {
  report: NetworkReport;
  silentSeconds: number;
  aircraft: { position: AircraftPosition; trail: number[][]; error: number[][] }[];
  ellipses: { points: number[][] }[];
}

/** From Page.java. */
interface TileServer {
  template: string;
  credit: string;
}

/** From PlanPage.java. Each grid runs from west to east, and then from south to north. */
interface Plan {
  tiles: TileServer | null;
  receivers: ReceiverSites[];
  assumptions: string[];
  grid: { south: number; west: number; north: number; east: number; points: number };
  thresholdDb: number;
  targets: { name: string; summary: string; snrDb: number[]; errorM: number[] }[];
}

interface TableRow {
  key: string;
  picked: boolean;
  pick: () => void;
  cells: string[];
}

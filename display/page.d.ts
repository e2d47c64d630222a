// The JSON that the page draws. The Avro schemas explain the records' fields.

interface Detection {
  rangeM: number;
  rangeRateMps: number;
  dopplerHz: number;
  snrDb: number;
  rangeStdM: number;
  rangeRateStdMps: number;
  correlation: number;
  bearingDeg: number | null;
  bearingStdDeg: number | null;
}

interface SignalQuality {
  referenceSnrDb: number | null;
  coherence: number;
  clutterSuppressionDb: number;
  rangeCellM: number;
  rateCellMps: number;
  maxRangeM: number;
  missingElements: number[];
}

interface Trouble {
  kind: string;
  finding: string;
  advice: string;
}

interface ChannelSpectrum {
  levelDb: number;
  peakDb: number;
  /** In Base64. */
  spectrum: string;
}

interface CpiReport {
  cpi: number;
  time: string;
  sampleCount: number;
  sampleRateHz: number;
  frequencyHz: number;
  waveform: string;
  mode: string;
  status: string;
  reason: string;
  quality: SignalQuality | null;
  troubles: Trouble[];
  channels: ChannelSpectrum[];
  solver: { regions: number; warmStarts: number; iterations: number };
  detections: Detection[];
}

interface MapImage {
  frequencyHz: number;
  rangeBins: number;
  dopplerBins: number;
  firstRangeM: number;
  rangeStepM: number;
  firstDopplerHz: number;
  dopplerStepHz: number;
  /** In Base64. */
  levels: string;
}

interface Track {
  /** What ADS-B calls it. */
  name?: string;
  id: number;
  rangeM: number;
  rangeRateMps: number;
  accelerationMps2: number;
  dopplerHz: number;
  snrDb: number;
  ageSeconds: number;
  coastSeconds: number;
  bladeRateHz: number | null;
  bearingDeg: number | null;
}

interface TrackReport {
  time: string;
  tracks: Track[];
}

interface Reject {
  topic: string;
  partition: number;
  offset: number;
  time: string;
  receiver: string;
  reason: string;
}

interface Frame {
  report: CpiReport;
  map: MapImage;
  tracks?: TrackReport | null;
}

interface Totals {
  cpis: Record<string, number>;
  troubled: number;
  lostSamples: number;
}

/** A CPI's time in ms, 1 if it was ok, then the range, Doppler, SNR and bearing (or -1) of each detection. */
type Row = number[];

/** From News.java. */
interface News {
  problem: string;
  rejects: Reject[];
  rejectCount: number;
  unreadable: number;
  receivers: string[];
  receiver: string;
  view: View | null;
}

interface View {
  epoch: string;
  report: CpiReport | null;
  silentSeconds: number;
  lagSeconds: number | null;
  totals: Totals;
  tracks: TrackReport | null;
  trackNames: { track: number; icao: string; callsign: string }[];
  rows: Row[];
  moments: number;
  keptRows: number;
  frames: number;
  frame?: Frame;
}

/** From HtmlReport.java. */
interface Recording {
  title: string;
  report: CpiReport | null;
  trouble: string;
  finding: Trouble | null;
  totals: Totals;
  frames: Frame[];
  hold: MapImage | null;
  tracks: Track[];
  rows: Row[];
  rowStride: number;
}

interface Picture {
  report: CpiReport;
  map: MapImage;
  tracks: Track[];
  rows: Row[];
}

interface State {
  word: string;
  problem: string;
  good: boolean;
}

/** A label, its figure, and whether the figure is worrying. */
type Tile = [string, string, boolean?];

// What the Java side sends. Times are epoch milliseconds; positions run from 0 to 1 along an axis.

type Plot = import("uplot");
type PlotOptions = import("uplot").Options;
type PlotAxis = import("uplot").Axis;
type PlotData = import("uplot").AlignedData;

type State = "FIRING" | "PENDING" | "TROUBLED" | "OK" | "WARMING" | "WAITING" | "FITTED";
type Trouble = "DAMAGED" | "SILENT" | "REJECTED" | "STALLED" | "SKEWED" | "UNKNOWN";
type Severity = "INFO" | "WARNING" | "CRITICAL";
type Tone = "critical" | "warning" | "info" | "pending" | "blind" | "ok" | "over" | "learning";
type Scale = "linear" | "log";

interface Feed {
  state: "STARTING" | "LOADING" | "LIVE" | "LOST";
  progress: number;
  detail: string;
  unreadable: number;
}

interface Reject {
  time: number;
  reason: string;
  detail: string;
  key: string | null;
  topic: string | null;
  partition: number | null;
  offset: number | null;
}

interface Health {
  ready: boolean;
  reasons: string[];
  stallElsewhere: string | null;
  heartbeatAgeSeconds: number;
  input: { measurements: number; rejects: number };
  mostlyRejected: boolean;
  unmeasured: string[];
  rejects: Reject[];
}

interface WayIn {
  overHttp: boolean;
  token: boolean;
  flags: Record<string, string>;
}

interface Deviation {
  figure: "MEDIAN" | "P99" | "P1" | "RATE" | "VALUE";
  normal: number;
  now: number;
  relative: boolean;
  size: number;
}

interface IncidentPart {
  name: string;
  labels: Record<string, string>;
  varying: string | null;
  keys: number;
  outOf: number | null;
  key: string;
  alert: string;
  severity: Severity;
  direction: string;
  kind: string;
  against: boolean;
  deviation: Deviation | null;
  easedFrom: Deviation | null;
}

interface IncidentSummary {
  labels: Record<string, string>;
  startedAt: number;
  calmSince: number | null;
  staleSince: number | null;
  endedAt: number | null;
  resolution: string | null;
  keys: number;
  alerts: number;
  parts: IncidentPart[];
  names: number;
}

interface Unseen {
  trouble: Trouble | null;
  keys: number;
  key: string;
  since: number | null;
  detail: string | null;
}

/** IncidentList.java explains its fields. */
interface IncidentList {
  incidents: IncidentSummary[];
  openCount: number;
  endedCount: number;
  ungrouped: number;
  unseen: Unseen[];
  retired: number;
}

interface Summary {
  label: string;
  /** Null in a report, as is the health. */
  feed: Feed | null;
  health: Health | null;
  counts: Record<State, number>;
  troubles: Record<Trouble, number>;
  /** How many keys of each state are stale. */
  stale: Partial<Record<State, number>>;
  /** The start of the earliest window that is remembered. */
  oldest: number | null;
  /** The latest time that any key has reached. */
  newest: number | null;
  firingAlerts: number;
  wayIn: WayIn | null;
  /** What was left out, in a sentence; empty when nothing was. */
  omitted: string;
  revision: string;
}

interface Axis {
  scale: Scale;
  from: number;
  to: number;
  /** Above 0 on a log axis that passes through zero: the size below which it is linear. */
  knee: number;
}

interface Mass {
  value: number;
  position: number;
  mass: number;
}

/** A density in equal cells of an axis; heights average 1 for a total mass of 1. */
interface Shape {
  heights: number[];
  masses: Mass[];
}

interface Curve {
  shape: Shape;
  lower: number[];
  upper: number[];
  /** The cdf at the cells' edges. */
  below: number[];
}

interface KeySummary {
  key: string;
  state: State;
  /** Of the worse alert that is open. */
  severity: Severity | null;
  direction: string | null;
  kind: string | null;
  deviation: Deviation | null;
  /** The end of its last window, if other keys have gone on without it. */
  staleSince: number | null;
  trouble: Trouble | null;
  detail: string | null;
  skewMillis: number | null;
  waitingFor: string | null;
  windowEnd: number | null;
  count: number | null;
  p50: number | null;
  p99: number | null;
  coverage: number | null;
  fitStatus: string | null;
  pValue: number | null;
  alerts: number;
  labels: Record<string, string>;
}

interface Row {
  summary: KeySummary;
  /** The latest windows' states, oldest first. */
  recent: State[];
  alert: string | null;
  model: Shape | null;
  baseline: Shape | null;
}

interface AlertRow {
  id: string;
  key: string;
  labels: Record<string, string>;
  deviation: Deviation | null;
  startedAt: number;
  endedAt: number | null;
  summary: string | null;
  severity: Severity;
  direction: string | null;
  supersedes: string | null;
  comparedWith: string | null;
  members: string[];
  hasDensity: boolean;
  kind: string | null;
  resolution: string | null;
  /** When the change itself was over, and the wait to resolve began. */
  calmSince: number | null;
}

interface Page<T> {
  items: T[];
  total: number;
  /** Only in the list of keys of a span. */
  reach?: HistoryReach | null;
  /** Why the server did not take the search. */
  refusal?: string;
}

interface ListQuery {
  route: Route;
  span: Span;
  offset: number;
  limit: number;
}

/** In a list that is not grouped, each item is a group of its own. */
interface ListGroup<T> {
  value: string;
  total: number;
  firing: number;
  first: T;
}

interface TimedChange {
  start: number;
  end: number;
  deviation: Deviation | null;
  significant: boolean;
  weight: number;
}

interface ChangedRow {
  row: Row;
  /** The greatest in the span, if there is a span. */
  change: TimedChange | null;
}

interface HistoryReach {
  shortKeys: number;
  completeFrom: number | null;
}

interface Column {
  id: string;
  start: number;
  end: number;
  count: number;
  drifted: boolean;
  p50: number | null;
  p99: number | null;
  driftCoverage: number | null;
  pValue: number | null;
  /** One base64 digit of shade per cell, from the bottom up. */
  shades: string;
}

interface Anomaly {
  time: number;
  value: number;
  tailProbability: number;
}

interface KeyView {
  summary: KeySummary;
  revision: string;
  axis: Axis | null;
  columns: Column[];
  windowsPerColumn: number;
  anomalies: Anomaly[];
  alerts: AlertRow[];
}

interface LinePoint {
  start: number;
  end: number;
  count: number;
  min: number;
  p50: number | null;
  p90: number | null;
  p99: number | null;
  max: number;
  /** The share of ones, if all its values are 0 or 1. */
  rate: number | null;
  thin: boolean;
  drifted: boolean;
  /** Whether its key was pending or firing. */
  suspect: boolean;
}

interface KeyLines {
  form: "QUANTILES" | "RATE" | "VALUES";
  points: LinePoint[];
  windowsPerPoint: number;
  /** The last window alone, which the last point is not if it has been merged. */
  latest: LinePoint | null;
  baseline: LinePoint | null;
}

interface Relatives<K = { summary: KeySummary; lines: KeyLines }> {
  /** The one in which siblings differ; null for members. */
  label: string | null;
  keys: K[];
  total: number;
}

type Verb = "accept" | "reset";

interface Fit {
  count: number;
  sampleSize: number;
  anomalies: number;
  min: number;
  max: number;
  mean: number | null;
  coverage: number;
  status: string;
  multipliers: number;
  warmStarted: boolean;
  residuals: number[];
}

interface Score {
  pValue: number;
  effect: number;
  drifted: boolean;
  residuals: number[];
}

interface Quantile {
  probability: number;
  value: number;
  extrapolated: boolean;
  observed: number | null;
  baseline: number | null;
}

interface WindowView {
  /** Null, as is the fit, when only an alert's copy of the window is left. */
  id: string | null;
  start: number | null;
  end: number | null;
  fit: Fit | null;
  score: Score | null;
  axis: Axis;
  model: Curve;
  baseline: Curve | null;
  quantiles: Quantile[];
  gained: [number, number] | null;
}

/** The address after the #. An empty text is an absent part. */
interface Route {
  view: string;
  key: string;
  alert: string;
  window: string;
  scale: string;
  q: string;
  state: string;
  sort: string;
  /** The label that a list is grouped by. */
  by: string;
  page: string;
  from: string;
  to: string;
}

/** A null end is open. */
interface Span {
  from: number | null;
  to: number | null;
}

/** Where the page gets its data: the server, or the report's own file. */
interface Source {
  kind: "live" | "replay" | "fit";
  summary(): Promise<Summary>;
  incidents(span: Span): Promise<IncidentList>;
  keys(query: ListQuery): Promise<Page<ListGroup<ChangedRow>>>;
  alerts(query: ListQuery): Promise<Page<ListGroup<AlertRow>>>;
  key(key: string, scale: string): Promise<KeyView | null>;
  /** `latest` is the id of the last window that the page knows; a newer may have come since. */
  window(route: Route, scale: Scale, latest: string): Promise<WindowView | null>;
  hasWindow(key: string, id: string): boolean;
  lines(key: string): Promise<KeyLines | null>;
  relatives(key: string): Promise<Relatives | null>;
  /** The alert that the route names, even if its key is gone. */
  alert(route: Route): Promise<AlertRow | null>;
  /** Never fails: the texts say what went wrong. */
  write?(verb: Verb, key: string): Promise<{ done: boolean; texts: string[] }>;
}

interface View {
  element: HTMLElement;
  /** Fetches, and returns the step that draws; that step is dropped if the user has moved on. */
  load(route: Route, summary: Summary): Promise<() => void>;
  /** Returns whether the key press meant something here. */
  press(key: string): boolean;
  destroy(): void;
}

interface Chart<T> {
  show(data: T): void;
  destroy(): void;
}

interface ReportKey {
  row: Row;
  scale: Scale;
  views: Record<Scale, KeyView>;
  /** By "latest", "window:ID" or "alert:ID". */
  windows: Record<string, Record<Scale, WindowView>>;
  lines: KeyLines;
  relatives: Relatives<string> | null;
}

interface ReportData {
  kind: "replay" | "fit";
  timesAreRows: boolean;
  summary: Summary;
  incidents: IncidentList;
  changes: Record<string, TimedChange[]>;
  keys: ReportKey[];
  alerts: Page<AlertRow>;
}

package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Anomaly;
import io.surd.avro.ChangeKind;
import io.surd.avro.Drift;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Resolution;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.schemas.Densities;
import io.surd.schemas.internal.avro.RecordType;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Output records whose densities have closed forms. Window n is the nth minute of 2026. */
public final class Events {
  public static final List<String> ODD_KEYS =
      List.of("<img src=x onerror=alert(1)>", "a/b?c#d", "温度", "</script><!-- a+b&c=%20");

  static {
    // A builder copies records, which Avro does only for classes that this has made it trust.
    RecordType.of(Model.class);
  }

  private Events() {}

  public static Instant minute(int number) {
    return Instant.parse("2026-01-01T00:00:00Z").plusSeconds(60L * number);
  }

  public static Density uniform(double from, double to) {
    return flat(Scale.Kind.IDENTITY, from, to, List.of());
  }

  /** The point masses, and the rest spread evenly on a scale. */
  public static Density flat(Scale.Kind kind, double from, double to, List<PointMass> points) {
    double rest = 1 - points.stream().mapToDouble(PointMass::mass).sum();
    Component component =
        new Component(
            rest, new Scale(kind, 0, 1), from, to, new double[] {Math.log(0.5)}, new double[0]);
    return Density.of(new Parameters(points, List.of(component), List.of(), 0, 200, 0));
  }

  public static Model model(String key, int window, KeyState state) {
    return model(key, window, state, uniform(0, 10));
  }

  public static Model model(String key, int window, KeyState state, Density density) {
    boolean drifted = state == KeyState.FIRING || state == KeyState.PENDING;
    Drift.Builder drift =
        Drift.newBuilder()
            .setCoverage(0.3)
            .setPValue(drifted ? 1e-9 : 0.5)
            .setEffect(drifted ? 0.5 : 0)
            .setDrifted(drifted);
    return Model.newBuilder()
        .setKey(key)
        .setWindowStart(minute(window))
        .setWindowEnd(minute(window + 1))
        .setCount(200)
        .setSampleSize(200)
        .setMin(density.quantile(0))
        .setMax(density.quantile(1))
        .setCoverage(0.7)
        .setStatus(FitStatus.GOOD)
        .setMultipliers(List.of(Math.log(0.5)))
        .setWarmStarted(true)
        .setQuantiles(quantiles(density))
        .setDensity(Densities.toRecord(density))
        .setResiduals(List.of(0.25f, -0.5f, 0.125f))
        .setState(state)
        .setDrift(state == KeyState.WARMING ? null : drift.build())
        .build();
  }

  /** A baseline of the windows up to and with {@code window}. */
  public static Model baseline(String key, int window, Density density) {
    return Model.newBuilder(model(key, window, KeyState.WARMING, density))
        .setType("baseline")
        .setWindowStart(minute(0))
        .setState(null)
        .build();
  }

  /** An alert at which the values went from [0, 10] to [20, 30]. */
  public static Alert firing(String key, int window) {
    return Alert.newBuilder()
        .setId(key + "@" + window)
        .setKey(key)
        .setState(AlertState.FIRING)
        .setStartedAt(minute(window - 1))
        .setWindowStart(minute(window))
        .setWindowEnd(minute(window + 1))
        .setSummary("shifted up")
        .setKind(ChangeKind.SHIFT)
        .setPValue(1e-9)
        .setEffect(0.5)
        .setQuantilesBefore(quantiles(uniform(0, 10)))
        .setQuantilesAfter(quantiles(uniform(20, 30)))
        .setBaseline(Densities.toRecord(uniform(0, 10)))
        .setWindow(Densities.toRecord(uniform(20, 30)))
        .build();
  }

  public static Alert resolved(Alert firing, int window) {
    return Alert.newBuilder(firing)
        .setState(AlertState.RESOLVED)
        .setResolution(Resolution.RECOVERED)
        .setSummary("recovered")
        .setWindowStart(minute(window))
        .setWindowEnd(minute(window + 1))
        .setWindow(null)
        .setBaseline(null)
        .build();
  }

  public static Anomaly anomaly(String key, Instant time, double value) {
    Anomaly anomaly = new Anomaly();
    anomaly.setKey(key);
    anomaly.setTimestamp(time);
    anomaly.setValue(value);
    anomaly.setLabels(Map.of());
    anomaly.setTailProbability(1e-8);
    return anomaly;
  }

  public static Status status(String key, Instant time, long waiting) {
    return Status.newBuilder()
        .setKey(key)
        .setTimestamp(time)
        .setWaiting(waiting)
        .setNeeded(30)
        .build();
  }

  /** Tells of a window with one value. */
  public static Status gauge(String key, int window, double value) {
    Status status = status(key, minute(window + 1), 1);
    status.setThinWindows(
        List.of(
            new ThinWindow(minute(window), minute(window + 1), 1L, value, value, value, value)));
    return status;
  }

  public static Status trouble(String key, KeyTrouble trouble) {
    return Status.newBuilder(status(key, minute(1), 0))
        .setTrouble(trouble)
        .setDetail("why " + key)
        .build();
  }

  private static Map<String, Double> quantiles(Density density) {
    return Map.of("0.5", density.quantile(0.5), "0.99", density.quantile(0.99));
  }
}

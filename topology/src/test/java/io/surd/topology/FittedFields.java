package io.surd.topology;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;

/**
 * How far a record's fitted numbers may be from those that a release published. The estimator has
 * improved since 0.1.0, so they agree only within sampling error. All that the sample or the state
 * decides alone, such as counts, ranges, where tails start and the drift test, must still be equal.
 */
final class FittedFields {
  private static final Pattern BULK_QUANTILE = Pattern.compile(".*/quantiles/0\\.(1|25|5|75|9)");

  /** These say which candidate won, or lie beyond what a small sample can tell. */
  private static final Pattern FREE =
      Pattern.compile(
          "/value/(coverage|quantiles/0\\.(01|99|999)|density/age|\\w+/tails/\\d+/(mass|scale|shape))");

  private static final double DRIFT_COVERAGE_TOLERANCE = 0.15;

  private FittedFields() {}

  /** Whether a field of a released record may now have this other value. */
  static boolean mayDiffer(JsonNode record, String path, JsonNode released, JsonNode present) {
    if (path.equals("/value/density/pointMasses")) {
      // 0.1.0 took chance ties in a baseline for point masses.
      return record.get("topic").asText().equals("baselines")
          && present.isArray()
          && present.isEmpty();
    }
    if (!released.isNumber() || !present.isNumber()) {
      return false;
    }
    double difference = Math.abs(released.asDouble() - present.asDouble());
    if (BULK_QUANTILE.matcher(path).matches()) {
      double size = record.at("/value/sampleSize").asDouble(1);
      return difference <= Math.abs(released.asDouble()) / Math.sqrt(size);
    }
    return path.equals("/value/drift/coverage")
        ? difference <= DRIFT_COVERAGE_TOLERANCE
        : FREE.matcher(path).matches();
  }
}

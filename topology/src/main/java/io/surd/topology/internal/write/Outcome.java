package io.surd.topology.internal.write;

import io.surd.topology.internal.decode.series.Unmodelled;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What has become of one request.
 *
 * @param parcels what Kafka must have before the sender hears of success
 * @param accepted the measurements that go on to their keys
 * @param refusals what the sender should hear of, by reason
 * @param unmodelled all the spans, points and samples that gave no measurement, errors or not
 * @param samples those of remote write that were no error, modelled or not
 * @param histograms the same for its native histograms
 */
public record Outcome(
    List<Parcel> parcels,
    long accepted,
    List<Refusal> refusals,
    Unmodelled unmodelled,
    long samples,
    long histograms) {
  /** How many were refused for one reason, and the first of them in words. */
  public record Refusal(String reason, long count, String detail) {}

  public long rejected() {
    return refusals.stream().mapToLong(Refusal::count).sum();
  }

  /** One line, which is empty if none was rejected. */
  public String inWords() {
    return refusals.stream()
        .map(each -> each.count() + " not taken: " + each.detail())
        .collect(Collectors.joining("; "));
  }
}

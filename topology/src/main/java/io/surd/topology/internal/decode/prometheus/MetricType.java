package io.surd.topology.internal.decode.prometheus;

/** The types of metadata, in the order of their numbers in both versions. */
enum MetricType {
  UNKNOWN,
  COUNTER,
  GAUGE,
  HISTOGRAM,
  GAUGE_HISTOGRAM,
  SUMMARY,
  INFO,
  STATE_SET;

  private static final MetricType[] BY_NUMBER = values();

  static MetricType of(long number) {
    return number > 0 && number < BY_NUMBER.length ? BY_NUMBER[(int) number] : UNKNOWN;
  }
}

package io.surd.topology.internal.decode.prometheus;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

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
  private static final Map<String, MetricType> BY_NAME =
      Arrays.stream(BY_NUMBER)
          .collect(
              Collectors.toMap(
                  type -> type.name().toLowerCase(Locale.ROOT).replace("_", ""), type -> type));

  /** As in an exposition, such as {@code gaugehistogram}. */
  static MetricType named(String text) {
    return BY_NAME.getOrDefault(text, UNKNOWN);
  }

  static MetricType of(long number) {
    return number > 0 && number < BY_NUMBER.length ? BY_NUMBER[(int) number] : UNKNOWN;
  }
}

package io.surd.topology.internal.decode.prometheus;

/** The endings by which a series' name tells what part of its family it is. */
enum Suffix {
  BUCKET("_bucket"),
  SUM("_sum"),
  COUNT("_count"),
  TOTAL("_total"),
  CREATED("_created"),
  INFO("_info"),
  GAUGE_SUM("_gsum"),
  GAUGE_COUNT("_gcount"),
  NONE("");

  private static final Suffix[] ALL = values();

  private final String text;

  Suffix(String text) {
    this.text = text;
  }

  static Suffix of(String name) {
    for (Suffix suffix : ALL) {
      if (name.length() > suffix.text.length() && name.endsWith(suffix.text)) {
        return suffix;
      }
    }
    return NONE;
  }

  String familyOf(String name) {
    return name.substring(0, name.length() - text.length());
  }

  boolean isSumOrCount() {
    return this == SUM || this == COUNT;
  }
}

package io.surd.topology.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.settings.Settings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** A decoder, and the parts of a record around the value under test. */
final class Decoding {
  static final long KAFKA_TIME = 1_600_000_000_000L;

  /** 2026-01-05T10:00:00Z. */
  static final long TEN = 1_767_607_200_000L;

  record Point(String key, long time, double value) {}

  final Headers headers = new RecordHeaders();
  int deletes;
  private final RecordDecoder decoder;
  private String topic = "in";
  private byte[] key;

  private Decoding(Map<String, String> settings) {
    this.decoder = RecordDecoder.of(Settings.of(settings));
  }

  /** Each setting is {@code name=value}. Without {@code registry-url} there is no registry. */
  static Decoding with(String... settings) {
    Map<String, String> given = new HashMap<>(Map.of("output-format", "json"));
    for (String setting : settings) {
      String[] pair = setting.split("=", 2);
      given.put(pair[0], pair[1]);
    }
    return new Decoding(given);
  }

  Decoding topic(String name) {
    topic = name;
    return this;
  }

  Decoding key(String text) {
    return key(text.getBytes(StandardCharsets.UTF_8));
  }

  Decoding key(byte[] bytes) {
    key = bytes;
    return this;
  }

  List<Point> read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  /** JSON with single quotes for double ones. */
  List<Point> json(String text) {
    return read(text.replace('\'', '"'));
  }

  List<Point> read(byte[] value) {
    List<Point> points = new ArrayList<>();
    decode(value, points);
    return points;
  }

  String reject(String json) {
    return reject(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  /** The reason and the detail. Also checks that none of the record was used. */
  String reject(byte[] value) {
    List<Point> points = new ArrayList<>();
    BadRecordException thrown =
        catchThrowableOfType(BadRecordException.class, () -> decode(value, points));
    assertThat(points).isEmpty();
    assertThat(thrown).isNotNull();
    return thrown.reason() + ": " + thrown.getMessage();
  }

  private void decode(byte[] value, List<Point> points) {
    deletes +=
        decoder
            .decode(
                topic,
                key,
                value,
                headers,
                KAFKA_TIME,
                one -> points.add(new Point(one.key(), one.time(), ((Input.Value) one).value())))
            .deletes();
  }
}

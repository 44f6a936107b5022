package io.surd.it.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.it.harness.Events;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Makes records in the form of a recipe's example. */
final class RecipeRecords {
  private static final Instant START = Instant.parse("2026-01-05T10:00:00Z");
  private static final long MINUTE_MILLIS = 60_000;

  private final ObjectNode example;

  RecipeRecords(Recipe recipe) {
    example = (ObjectNode) Events.parse(recipe.block("json"));
  }

  static Instant minute(int number) {
    return START.plusMillis(number * MINUTE_MILLIS);
  }

  /** Evenly spaced in time. {@code fieldsIn} gives one record's other fields, from its minute. */
  List<String> timed(int minutes, int perMinute, IntFunction<Map<String, Object>> fieldsIn) {
    List<String> records = new ArrayList<>();
    for (int i = 0; i < minutes * perMinute; i++) {
      ObjectNode record = example.objectNode();
      record.put("timestamp", START.plusMillis(i * MINUTE_MILLIS / perMinute).toString());
      fieldsIn.apply(i / perMinute).forEach(record::putPOJO);
      records.add(record.toString());
    }
    assertThat(Events.parse(records.get(0)).fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(example::fieldNames);
    return records;
  }

  static List<String> withoutTimes(List<String> records) {
    return records.stream()
        .map(record -> ((ObjectNode) Events.parse(record)).without("timestamp").toString())
        .toList();
  }
}

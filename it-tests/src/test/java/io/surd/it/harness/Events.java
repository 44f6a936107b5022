package io.surd.it.harness;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** JSON lines as the commands print them. */
public record Events(List<JsonNode> all) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Leaves out a last line that is still being written. */
  public static Events of(String lines) {
    return new Events(
        lines.substring(0, lines.lastIndexOf('\n') + 1).lines().map(Events::parse).toList());
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + json, e);
    }
  }

  public Events where(String field, String text) {
    return where(event -> event.path(field).asText().equals(text));
  }

  public Events where(Predicate<JsonNode> test) {
    return new Events(all.stream().filter(test).toList());
  }

  public List<String> texts(String field) {
    return all.stream().map(event -> event.path(field).asText()).toList();
  }

  /** Kafka keeps the order within a key only. */
  public List<JsonNode> byKey() {
    return all.stream().sorted(Comparator.comparing(event -> event.path("key").asText())).toList();
  }
}

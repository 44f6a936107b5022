package io.surd.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * From the state that a release stored, this build publishes what that release did.
 *
 * <p>Each release has a folder with its store's entries in the middle of {@link ReleasedScenario},
 * and with the records that it published from there on. {@code -Dsurd.record=VERSION} adds this
 * build's folder, and never changes one that exists.
 */
class ReleasedStateTest {
  private static final Path RELEASES = Path.of("src/test/resources/state/released");
  private static final String ENTRIES = "entries.txt.gz";
  private static final String RECORDS = "records.jsonl.gz";
  private static final List<String> OUTPUTS =
      List.of("models", "baselines", "alerts", "anomalies", "rejects", "status");

  /** Long lists that add nothing: a difference in them shows in the quantiles and the scores. */
  private static final List<String> BULK = List.of("components", "multipliers", "residuals");

  /** Math.exp and Math.log differ between machines in the last bit, which a fit magnifies. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** Longer than a new key waits, and as long as the interval between heartbeats. */
  private static final Duration STEP = Duration.ofSeconds(2);

  /** Too short to end a new key's wait. */
  private static final Duration MOMENT = Duration.ofMillis(500);

  private static final ObjectMapper JSON = new ObjectMapper();

  @BeforeAll
  static void recordIfAsked(@TempDir Path scratch) throws IOException {
    String version = System.getProperty("surd.record");
    if (version != null && !Files.exists(RELEASES.resolve(version))) {
      List<KeyValue<byte[], byte[]>> entries = entriesAtTheStop(scratch);
      List<JsonNode> records = publishedAfter(entries, scratch);
      Path folder = Files.createDirectories(RELEASES.resolve(version));
      write(folder.resolve(ENTRIES), entries.stream().map(ReleasedStateTest::line).toList());
      write(folder.resolve(RECORDS), records.stream().map(JsonNode::toString).toList());
    }
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itGoesOnAsTheReleaseDid(Path release, @TempDir Path scratch) throws IOException {
    List<JsonNode> released = new ArrayList<>();
    for (String line : read(release.resolve(RECORDS))) {
      released.add(JSON.readTree(line));
    }
    List<JsonNode> expected = comparable(released);

    List<JsonNode> published =
        comparable(
            publishedAfter(
                read(release.resolve(ENTRIES)).stream().map(ReleasedStateTest::entry).toList(),
                scratch));

    for (int i = 0; i < Math.min(expected.size(), published.size()); i++) {
      assertThat(differences(expected.get(i), "", expected.get(i), published.get(i)))
          .as("in %s: %s", release.resolve(RECORDS), expected.get(i))
          .isEmpty();
    }
    assertThat(published.size()).as("records").isPositive().isEqualTo(expected.size());
  }

  /**
   * Leaves out what 0.1.0 did otherwise: it published the anomalies of a firing key, which are
   * still counted, and quoted several windows at a recovery.
   */
  private static List<JsonNode> comparable(List<JsonNode> records) {
    List<JsonNode> alerted =
        records.stream().filter(each -> isOn("alerts", each)).map(each -> each.get("key")).toList();
    List<JsonNode> kept = new ArrayList<>();
    for (JsonNode record : records) {
      boolean ofAlerted = alerted.contains(record.get("key"));
      if (ofAlerted && isOn("models", record)) {
        ((ObjectNode) record.get("value")).remove("anomaliesHeldBack");
      }
      if (isOn("alerts", record) && record.get("value") instanceof ObjectNode alert) {
        alert.put("summary", alert.get("summary").asText().replaceAll("^(recovered.*):.*", "$1"));
      }
      if (!ofAlerted || !isOn("anomalies", record)) {
        kept.add(record);
      }
    }
    return kept;
  }

  private static boolean isOn(String topic, JsonNode record) {
    return record.get("topic").asText().equals(topic);
  }

  private static List<KeyValue<byte[], byte[]>> entriesAtTheStop(Path scratch) {
    try (var topology = new RestoredTopology(scratch, ReleasedScenario.SETTINGS, List.of())) {
      workOff(ReleasedScenario.taken(), topology);
      // A heartbeat then falls in the last moment, and is deferred too.
      topology.pass(STEP.minus(MOMENT));
      ReleasedScenario.deferred().forEach(json -> topology.send(ReleasedScenario.RECORD_KEY, json));
      topology.pass(MOMENT);
      return topology.entries();
    }
  }

  private static List<JsonNode> publishedAfter(List<KeyValue<byte[], byte[]>> entries, Path scratch)
      throws IOException {
    try (var topology = new RestoredTopology(scratch, ReleasedScenario.SETTINGS, entries)) {
      workOff(ReleasedScenario.further(), topology);
      List<JsonNode> records = new ArrayList<>();
      for (String output : OUTPUTS) {
        for (KeyValue<String, String> published : topology.published("surd." + output)) {
          JsonNode value = JSON.readTree(published.value);
          for (String field : BULK) {
            value.findParents(field).forEach(parent -> ((ObjectNode) parent).remove(field));
          }
          ObjectNode record = JSON.createObjectNode().put("topic", output);
          records.add(record.put("key", published.key).set("value", value));
        }
      }
      return records;
    }
  }

  private static void workOff(List<String> records, RestoredTopology topology) {
    for (String json : records) {
      topology.send(ReleasedScenario.RECORD_KEY, json);
      topology.pass(STEP);
    }
    // A slow machine may have put work off.
    for (int i = 0; i < 10; i++) {
      topology.pass(STEP);
    }
  }

  /** Fields that the release did not have make no difference. */
  private static List<String> differences(
      JsonNode record, String path, JsonNode released, JsonNode present) {
    List<String> found = new ArrayList<>();
    if (released.isObject() && present.isObject()) {
      released.forEachEntry(
          (name, field) ->
              found.addAll(differences(record, path + "/" + name, field, present.path(name))));
    } else if (released.isArray() && present.isArray() && released.size() == present.size()) {
      for (int i = 0; i < released.size(); i++) {
        found.addAll(differences(record, path + "/" + i, released.get(i), present.get(i)));
      }
    } else if (!released.equals(present)
        && !areClose(released, present)
        && !FittedFields.mayDiffer(record, path, released, present)) {
      found.add(path + " was " + released + " and is " + present);
    }
    return found;
  }

  private static boolean areClose(JsonNode released, JsonNode present) {
    return released.isDouble()
        && present.isDouble()
        && Math.abs(released.asDouble() - present.asDouble())
            <= RELATIVE_TOLERANCE * Math.abs(released.asDouble());
  }

  private static String line(KeyValue<byte[], byte[]> entry) {
    Base64.Encoder base64 = Base64.getEncoder();
    return base64.encodeToString(entry.key) + " " + base64.encodeToString(entry.value);
  }

  private static KeyValue<byte[], byte[]> entry(String line) {
    String[] parts = line.split(" ", -1);
    return KeyValue.pair(
        Base64.getDecoder().decode(parts[0]), Base64.getDecoder().decode(parts[1]));
  }

  private static List<String> read(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  private static void write(Path file, List<String> lines) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
  }
}

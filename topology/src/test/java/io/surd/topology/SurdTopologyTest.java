package io.surd.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.surd.avro.Model;
import io.surd.schemas.SurdSerdes;
import io.surd.topology.internal.pipeline.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurdTopologyTest {
  /** Stores and internal topics are found by these names, so a change would orphan state. */
  @ParameterizedTest
  @CsvSource({"false, repartitioned.txt", "true, input-partitioned.txt"})
  void theTopologyIsAsReleased(String partitioned, String golden) throws IOException {
    StreamsBuilder builder = new StreamsBuilder();
    SurdTopology.addTo(builder, Map.of("input-partitioned", partitioned));

    assertThat(builder.build().describe().toString())
        .isEqualToIgnoringWhitespace(
            Files.readString(Path.of("src/test/resources/topology", golden), UTF_8));
  }

  @Test
  void itRunsBetweenAnApplicationsOwnProcessors(@TempDir Path state) {
    Serde<String> text = Serdes.String();
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("orders", Consumed.with(text, text)).to("latencies", Produced.with(text, text));
    SurdTopology.addTo(
        builder,
        Map.of(
            "input-topics", "latencies",
            "window", "50",
            "partitions", "1",
            "output-format", "json"));
    builder.stream("surd.models", Consumed.with(text, SurdSerdes.json(Model.class)))
        .mapValues(model -> model.getCount() + " values")
        .to("sizes", Produced.with(text, text));
    Properties config = new Properties();
    config.put("state.dir", state.toString());

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), config)) {
      TestInputTopic<String, String> orders =
          driver.createInputTopic("orders", text.serializer(), text.serializer());
      Point.steady("pay", 0, 10, 120).forEach(point -> orders.pipeInput("pay", point.json()));

      assertThat(
              driver
                  .createOutputTopic("sizes", text.deserializer(), text.deserializer())
                  .readValuesToList())
          .containsExactly("50 values", "50 values");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windw, 1m, did you mean 'window'",
    "reservoir, 5, at least min-samples",
    "rejects-topic, surd.measurements, also another input or output"
  })
  void badSettingsAreRefusedAtOnce(String name, String value, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SurdTopology.addTo(new StreamsBuilder(), Map.of(name, value)))
        .withMessageContaining(message);
  }
}

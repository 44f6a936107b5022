package io.surd.it.packaging;

import io.surd.avro.Model;
import io.surd.schemas.Densities;
import io.surd.schemas.SurdSerdes;
import io.surd.topology.SurdTopology;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;

/** The one class of a user's own Maven project. It prints P(x > 250) for 1, 2, ... 1000. */
public final class Downstream {
  private Downstream() {}

  public static void main(String[] arguments) {
    StreamsBuilder builder = new StreamsBuilder();
    SurdTopology.addTo(builder, Map.of("window", "1000", "output-format", "json"));
    Properties config = new Properties();
    config.put("state.dir", "state");
    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), config)) {
      TestInputTopic<String, String> input =
          driver.createInputTopic(
              "surd.measurements", new StringSerializer(), new StringSerializer());
      for (int value = 1; value <= 1000; value++) {
        input.pipeInput("latency", String.valueOf(value));
      }
      Model model =
          driver
              .createOutputTopic(
                  "surd.models",
                  new StringDeserializer(),
                  SurdSerdes.json(Model.class).deserializer())
              .readValue();
      System.out.println(Densities.of(model).survival(250));
    }
  }
}

package io.surd.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.surd.avro.Measurement;
import io.surd.avro.RejectReason;
import io.surd.it.harness.Apicurio;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import io.surd.it.harness.TestBroker;
import io.surd.schemas.SurdSerdes;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;

/** A third party's registry with Surd's client, and with its own serdes from added jars. */
class ApicurioIT {
  private static final Measurement ONE = new Measurement("a", 1.5, null);

  @Test
  void aSchemaRegisteredByHandIsFoundDespiteItsWhiteSpace() throws Exception {
    Serde<Measurement> serde =
        SurdSerdes.avro(
            Measurement.class,
            Map.of("schema.registry.url", Apicurio.url(), "auto.register.schemas", false));
    assertThatThrownBy(() -> serde.serializer().serialize("by-hand", ONE))
        .hasMessageContaining("not registered");
    String schema = SurdProcess.start("schema", "measurements").succeeds().out();
    int id = send("POST", "/subjects/by-hand-value/versions", "schema", schema).path("id").asInt();
    byte[] bytes = serde.serializer().serialize("by-hand", ONE);
    assertThat(ByteBuffer.wrap(bytes).getInt(1)).isEqualTo(id);
    assertThat(serde.deserializer().deserialize("by-hand", bytes)).isEqualTo(ONE);
  }

  @Test
  void anIncompatibleSubjectIsNamed() throws Exception {
    send(
        "POST",
        "/subjects/taken-value/versions",
        "schema",
        "{\"type\":\"record\",\"name\":\"Other\",\"fields\":[]}");
    send("PUT", "/config/taken-value", "compatibility", "BACKWARD");
    assertThatThrownBy(() -> serde(Apicurio.url()).serializer().serialize("taken", ONE))
        .hasMessageContainingAll("taken-value", "incompatible");
  }

  @Test
  void anUnknownIdIsBadDataButAWrongBasePathIsNot() {
    byte[] record = {0, 0, 99, 0, 0, 1};
    assertThatThrownBy(() -> serde(Apicurio.url()).deserializer().deserialize("t", record))
        .isInstanceOf(SerializationException.class);
    for (String wrong : List.of(Apicurio.address(), Apicurio.address() + "/apis/ccompat")) {
      assertThatThrownBy(() -> serde(wrong).deserializer().deserialize("t", record))
          .isInstanceOf(RegistryUnavailableException.class)
          .hasMessageContaining("check the URL and its path");
    }
  }

  @Test
  void theDocumentedSettingsRunSendAndTailThroughApicuriosSerdes() throws Exception {
    // Nothing listens at registry-url, so Surd's own serdes cannot be what works here.
    Site site =
        new Site(
            "own-serdes",
            "bootstrap-server=" + TestBroker.shared().address(),
            "registry-url=http://127.0.0.1:" + Ports.free(),
            documented(Apicurio.address()));
    try (ChildProcess service = site.run()) {
      JsonNode model = site.sendAndTailOneModel();
      assertThat(model.path("count").asLong()).as(service.err()).isEqualTo(200);
      assertThat(model.path("quantiles").path("0.5").asDouble()).isCloseTo(100, within(0.5));
    }
    assertThat(Http.get(Apicurio.url() + "/subjects")).contains("own-serdes.models-value");
  }

  @Test
  void theirDeserializersBadRecordIsARejectAndItsOutageIsNot() throws IOException {
    Settings up = settings(documented(Apicurio.address()));
    Headers headers = new RecordHeaders();
    byte[] good =
        Codecs.of(up).serde(Measurement.class).serializer().serialize("theirs", headers, ONE);
    List<Double> values = new ArrayList<>();
    Consumer<Input.Measured> sink = one -> values.add(((Input.Value) one).value());
    RecordDecoder decoder = RecordDecoder.of(up);
    decoder.decode("theirs", null, good, headers, 0, sink);
    assertThatThrownBy(() -> decoder.decode("theirs", null, new byte[] {9}, headers, 0, sink))
        .isInstanceOfSatisfying(
            BadRecordException.class,
            e -> assertThat(e.reason()).isEqualTo(RejectReason.UNDECODABLE));
    byte[] unknownId = {0, 0, 0, 0, 0, 0, 99, 0, 0, 1};
    assertThatThrownBy(
            () -> decoder.decode("theirs", null, unknownId, new RecordHeaders(), 0, sink))
        .isInstanceOf(BadRecordException.class);
    RecordDecoder cutOff =
        RecordDecoder.of(settings(documented("http://127.0.0.1:" + Ports.free())));
    assertThatThrownBy(() -> cutOff.decode("theirs", null, good, headers, 0, sink))
        .isInstanceOf(RegistryUnavailableException.class);
    assertThat(values).containsExactly(1.5);
  }

  private static String documented(String address) throws IOException {
    return Docs.example("connecting.md", "serde-jars=")
        .replace("/opt/serdes", Scratch.ROOT.resolve("it-tests/target/serde-jars").toString())
        .replace("http://registry:8080", address);
  }

  private static Settings settings(String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    Map<String, String> given = new HashMap<>();
    properties.stringPropertyNames().forEach(name -> given.put(name, properties.getProperty(name)));
    return Settings.of(given);
  }

  private static Serde<Measurement> serde(String url) {
    return SurdSerdes.avro(Measurement.class, Map.of("schema.registry.url", url));
  }

  private static JsonNode send(String method, String path, String field, String text)
      throws Exception {
    String body = JsonNodeFactory.instance.objectNode().put(field, text).toString();
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(
                HttpRequest.newBuilder(URI.create(Apicurio.url() + path))
                    .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.parse(response.body());
  }
}

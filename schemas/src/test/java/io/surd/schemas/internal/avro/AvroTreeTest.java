package io.surd.schemas.internal.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.surd.schemas.internal.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class AvroTreeTest {
  private static final Schema MIXED =
      parse(
          """
          {"type":"record","name":"Mixed","fields":[
            {"name":"text","type":"string"}, {"name":"flag","type":"boolean"},
            {"name":"small","type":"int"}, {"name":"large","type":"long"},
            {"name":"single","type":"float"}, {"name":"either","type":["null","double","string"]},
            {"name":"colour","type":{"type":"enum","name":"Colour","symbols":["RED","BLUE"]}},
            {"name":"rows","type":{"type":"array","items":{"type":"map","values":"long"}}}]}
          """);

  @Property(tries = 200, seed = "1")
  void itReadsWhatAvroWroteInBlocksOrWhole(@ForAll long seed, @ForAll boolean inBlocks)
      throws IOException {
    Object datum = new RandomData(MIXED, 1, seed).iterator().next();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EncoderFactory factory = new EncoderFactory().configureBlockSize(64);
    Encoder encoder =
        inBlocks ? factory.blockingBinaryEncoder(out, null) : factory.binaryEncoder(out, null);
    new GenericDatumWriter<>(MIXED).write(datum, encoder);
    encoder.flush();
    assertThat(Json.parse(AvroTree.read(MIXED, out.toByteArray(), 0).toString()))
        .isEqualTo(Json.parse(GenericData.get().toString(datum)));
  }

  @Property(tries = 2_000, seed = "1")
  void arbitraryBytesAreReadOrRefusedClearly(@ForAll byte[] bytes) {
    Throwable thrown = catchThrowable(() -> AvroTree.read(MIXED, bytes, 0));
    assertThat(thrown == null || thrown instanceof MalformedDataException)
        .as("%s", thrown)
        .isTrue();
  }

  @Test
  void aStringThatClaimsTwoGigabytesIsRefusedUnread() {
    assertThatThrownBy(() -> read("\"string\"", "feffffff0f6162"))
        .hasMessage("the Avro data claims 2147483647 more bytes where 2 are left");
  }

  @Test
  void billionsOfItemsThatTakeNoBytesAreRefused() {
    assertThatThrownBy(() -> read("{\"type\":\"array\",\"items\":\"null\"}", "feffffff0f00"))
        .hasMessageContaining("over 250000 values");
  }

  @Test
  void aRecursiveRecordIsRefusedPastTheDepthLimit() {
    Schema list =
        parse(
            "{\"type\":\"record\",\"name\":\"L\",\"fields\":[{\"name\":\"next\",\"type\":[\"null\",\"L\"]}]}");
    byte[] links = new byte[10_000];
    Arrays.fill(links, 0, links.length - 1, (byte) 2);
    assertThatThrownBy(() -> AvroTree.read(list, links, 0)).hasMessageContaining("over 64 deep");
  }

  @Test
  void leftOverBytesAreRefused() {
    assertThatThrownBy(() -> read("\"int\"", "020202")).hasMessageStartingWith("2 bytes are left");
  }

  @Test
  void logicalTypesAreResolved() {
    assertThat(
            read(
                "{\"type\":\"bytes\",\"logicalType\":\"decimal\",\"precision\":5,\"scale\":2}",
                "04fb2e"))
        .isEqualTo("-12.34");
    assertThat(read("{\"type\":\"int\",\"logicalType\":\"date\"}", "04"))
        .isEqualTo("1970-01-03T00:00:00Z");
    assertThat(read("{\"type\":\"long\",\"logicalType\":\"timestamp-micros\"}", "d00f"))
        .isEqualTo("1970-01-01T00:00:00.001Z");
    assertThat(
            read(
                "{\"type\":\"fixed\",\"name\":\"U\",\"size\":16,\"logicalType\":\"uuid\"}",
                "000102030405060708090a0b0c0d0e0f"))
        .isEqualTo("00010203-0405-0607-0809-0a0b0c0d0e0f");
  }

  private static String read(String schema, String hex) {
    return AvroTree.read(parse(schema), HexFormat.of().parseHex(hex), 0).asText();
  }

  private static Schema parse(String schema) {
    return new Schema.Parser().parse(schema);
  }
}

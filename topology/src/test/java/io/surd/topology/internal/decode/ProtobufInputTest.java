package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.Decoding.KAFKA_TIME;
import static io.surd.topology.internal.decode.Decoding.TEN;
import static io.surd.topology.internal.decode.SchemaShelf.framed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import io.surd.topology.internal.decode.Decoding.Point;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The messages are protoc's. Schema 1 is their text, and schema 2 their descriptor. */
class ProtobufInputTest {
  private static final Path FILES = Path.of("src/test/resources/protobuf");
  private static final Properties PROTOC = new Properties();
  private static SchemaShelf shelf;

  @BeforeAll
  static void register() throws IOException {
    PROTOC.load(new StringReader(Files.readString(FILES.resolve("protoc.properties"))));
    shelf = new SchemaShelf();
    shelf.put("/subjects/timing/versions/1", Files.readString(FILES.resolve("timing.proto")));
    for (ObjectNode answer :
        List.of(
            put(1, Files.readString(FILES.resolve("request.proto"))),
            put(2, PROTOC.getProperty("descriptor")))) {
      answer
          .putArray("references")
          .addObject()
          .put("name", "timing.proto")
          .put("subject", "timing")
          .put("version", 1);
    }
  }

  @AfterAll
  static void stop() {
    shelf.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyKindOfFieldIsRead(int id) {
    byte[] record = record(id, "00", "full");
    assertThat(
            with("key-fields=service,tags", "value-fields=timing.millis", "time-field=at")
                .read(record))
        .containsExactly(
            new Point("timing.millis{service=\"CHECKOUT\",app=\"é\",zone=\"b\"}", TEN + 250, 12.5));
    assertThat(
            with("value-fields=wait,load,by_code.*,hops,items|bytes,retries,score,extra.depth")
                .read(record))
        .extracting(Point::value)
        .containsExactly(-1.5, 0.1, -7.0, 0.0, 4e9, 2.0, 0x1p64, -3.0, 0.0, 4.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFieldThatIsNotOnTheWireIsZeroUnlessItCanBeAbsent(int id) {
    assertThat(
            with("key-fields=service", "time-field=at", "value-fields=timing.millis,*")
                .read(record(id, "00", "zeros")))
        .containsExactlyInAnyOrder(
            new Point("timing.millis{service=\"CART\"}", KAFKA_TIME, 0),
            new Point("load{service=\"CART\"}", KAFKA_TIME, 0),
            new Point("items{service=\"CART\"}", KAFKA_TIME, 0),
            new Point("retries{service=\"CART\"}", KAFKA_TIME, 0));
  }

  @Test
  void anEnumConstantThatTheSchemaLacksIsItsNumber() {
    assertThat(with("key-fields=service", "value-fields=retries").read(record(1, "00", "later")))
        .containsExactly(new Point("7", KAFKA_TIME, 1));
  }

  /** The indexes are zigzag varints: 040202 is [1, 1], and 040200 is [1, 0]. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void indexesNameNestedMessagesOfKeysAndValuesInFrontOrInHeaders(int id) {
    Point expected = new Point("north", KAFKA_TIME, 6);
    Decoding inFront = with("key-fields=kafka:key.shop").key(record(id, "040200", "id"));
    assertThat(inFront.read(record(id, "040202", "item"))).containsExactly(expected);

    Decoding inHeaders = with("key-fields=kafka:key.shop", "input-format=protobuf");
    inHeaders.headers.add("__key_schema_id", framed(id, hex("040200")));
    inHeaders.headers.add("__value_schema_id", framed(id, hex("040202")));
    inHeaders.key(hex(PROTOC.getProperty("id")));
    assertThat(inHeaders.read(hex(PROTOC.getProperty("item")))).containsExactly(expected);
    assertThat(inHeaders.read(new byte[0])).containsExactly(new Point("north", KAFKA_TIME, 0));
  }

  @Test
  void kafkaConnectsTypesAndSpeltOutMapsNeedNoReferences() {
    put(
        3,
        """
        syntax = 'proto3';
        import 'confluent/meta.proto';
        import 'confluent/type/decimal.proto';
        import 'google/type/date.proto';
        message Row {
          .confluent.type.Decimal value = 1 [(confluent.field_meta) = {params: [{key: 'scale', value: '2'}]}];
          google.type.Date timestamp = 2;
          repeated KeyEntry key = 3;
          message KeyEntry { option map_entry = true; string key = 1; string value = 2; }
        }
        """);
    // 1234 at scale 2; 2026-01-05; a = b.
    String row = "0a060a0204d21802" + "120708ea0f10011805" + "1a060a0161120162";
    assertThat(with().read(framed(3, hex("00" + row))))
        .containsExactly(new Point("value{a=\"b\"}", TEN - 10 * 3_600_000, 12.34));
  }

  @Test
  void proto2HasItsDefaults() {
    put(4, "message M { required string key = 1; optional double value = 2 [default = 2.5]; }");
    assertThat(with().read(framed(4, hex("000a0161"))))
        .containsExactly(new Point("a", KAFKA_TIME, 2.5));
  }

  @Test
  void aGroupIsPassedOver() {
    put(
        7,
        "message M { optional E key = 1 [default = B]; optional group G = 2 { optional int32 a = 1; }"
            + " optional int32 value = 3; enum E { A = 0; B = 1; } }");
    assertThat(with().read(framed(7, hex("00" + "13080514" + "1807"))))
        .containsExactly(new Point("B", KAFKA_TIME, 7));
  }

  @Test
  void editionsAreReadFromADescriptor() {
    put(8, PROTOC.getProperty("edition"));
    put(9, "edition = '2023'; message M { string key = 1; }");
    assertThat(with().read(framed(8, hex("000a0161"))))
        .containsExactly(new Point("a", KAFKA_TIME, 0));
    assertThat(with().reject(framed(9, hex("000a0161")))).contains("edition");
  }

  @ParameterizedTest
  @CsvSource({
    "0204,name no message",
    "01,name no message",
    "040212,name no message",
    "001209,not Protobuf of schema id 1",
    "001a0a08ffffffffffffffff7f,Timestamp is out of range"
  })
  void aBadRecordIsNamed(String payload, String detail) {
    assertThat(with().reject(framed(1, hex(payload)))).contains("UNDECODABLE", detail);
  }

  @Test
  void aBadSchemaIsNamed() {
    put(5, "syntax = 'proto3'; message M { Unknown a = 1; }");
    put(6, "message M {".repeat(50_000));
    assertThat(with().reject(framed(5, hex("00")))).contains("not a usable Protobuf", "Unknown");
    assertThat(with().reject(framed(6, hex("00")))).contains("nested too deep");
  }

  @Test
  void avrosLimitsHold() {
    ByteString nested = ByteString.EMPTY;
    for (int depth = 1; depth <= 64; depth++) {
      nested = BytesValue.of(nested.concat(ByteString.copyFrom(hex("1801")))).toByteString();
    }
    String packed = "1ae0a712" + "01".repeat(300_000);
    String eachWithThirteenZeros = "1200".repeat(20_000);
    assertThat(batch(HexFormat.of().formatHex(nested.toByteArray()))).contains("over 64 deep");
    assertThat(List.of(batch(packed), batch(eachWithThirteenZeros)))
        .allSatisfy(reject -> assertThat(reject).contains("TOO_LARGE", "over 250000 values"));
  }

  @Test
  void aDamagedRecordIsReadOrRejectedAndNothingElse() {
    Random random = new Random(1);
    Decoding decoding = with("key-fields=tags", "value-fields=*", "time-field=at");
    int rejected = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] record = record(1, "00", "full");
      record[5 + random.nextInt(record.length - 5)] = (byte) random.nextInt();
      try {
        decoding.read(record);
      } catch (BadRecordException e) {
        rejected++;
      }
    }
    assertThat(rejected).isStrictlyBetween(0, 1000);
  }

  private static String batch(String payload) {
    return with().reject(framed(1, hex("0202" + payload)));
  }

  private static ObjectNode put(int id, String schema) {
    return shelf.put("/schemas/ids/" + id, schema).put("schemaType", "PROTOBUF");
  }

  private static Decoding with(String... settings) {
    return Decoding.with(
        Stream.concat(Stream.of(shelf.setting()), Stream.of(settings)).toArray(String[]::new));
  }

  private static byte[] record(int id, String indexes, String message) {
    return framed(id, hex(indexes + PROTOC.getProperty(message)));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}

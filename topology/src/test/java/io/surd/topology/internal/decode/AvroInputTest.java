package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.Decoding.KAFKA_TIME;
import static io.surd.topology.internal.decode.Decoding.TEN;
import static io.surd.topology.internal.decode.Decoding.with;
import static io.surd.topology.internal.decode.SchemaShelf.framed;
import static io.surd.topology.internal.decode.SchemaShelf.payload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.topology.internal.decode.Decoding.Point;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroInputTest {
  private static final String OURS =
      "{'type':'record','name':'io.surd.avro.Measurement','fields':[{'name':'key','type':'string'},"
          + "{'name':'value','type':'double'},{'name':'timestamp','default':null,"
          + "'type':['null',{'type':'long','logicalType':'timestamp-millis'}]}]}";

  @AutoClose private final SchemaShelf shelf = new SchemaShelf();

  AvroInputTest() throws IOException {}

  @Test
  void ourRecordIsReadWhateverTheFieldSettingsSay() throws IOException {
    Decoding decoding = with(shelf.setting(), "value-fields=other");
    assertThat(decoding.read(shelf.record(OURS, "{'key':'é','value':1.5,'timestamp':{'long':-5}}")))
        .containsExactly(new Point("é", -5, 1.5));
    assertThat(decoding.read(shelf.record(OURS, "{'key':'a','value':2,'timestamp':null}")))
        .containsExactly(new Point("a", KAFKA_TIME, 2));
    String later = OURS.replace("'fields':[", "'fields':[{'name':'unit','type':'string'},");
    assertThat(
            decoding.read(
                shelf.record(later, "{'unit':'s','key':'a','value':3,'timestamp':{'long':7}}")))
        .containsExactly(new Point("a", 7, 3));
  }

  @Test
  void everyCutOfOurRecordIsRejected() throws IOException {
    byte[] whole =
        shelf.record(OURS, "{'key':'abc','value':1.5,'timestamp':{'long':1767607200000}}");
    Decoding decoding = with(shelf.setting());
    for (int length = 0; length < whole.length; length++) {
      assertThat(decoding.reject(Arrays.copyOf(whole, length))).startsWith("UNDECODABLE");
    }
    assertThat(decoding.reject(Arrays.copyOf(whole, whole.length + 1))).contains("left after");
    assertThat(decoding.reject(framed(1, HexFormat.of().parseHex("feffffff0f61"))))
        .contains("claims 2147483647 more bytes");
  }

  @Test
  void anyRecordIsReadThroughNestingUnionsAndLogicalTypes() throws IOException {
    String schema =
        """
        {'type':'record','name':'Order','fields':[
          {'name':'shop','type':['null',{'type':'record','name':'Shop','fields':[
            {'name':'region','type':{'type':'enum','name':'Region','symbols':['EU','US']}}]}]},
          {'name':'total','type':{'type':'bytes','logicalType':'decimal','precision':6,'scale':2}},
          {'name':'weight','type':['null','int','float']},
          {'name':'at','type':{'type':'long','logicalType':'timestamp-micros'}}]}
        """;
    byte[] order =
        shelf.record(
            schema,
            "{'shop':{'Shop':{'region':'US'}},'total':'\\u0004\\u00d2','weight':{'float':0.1},'at':1767607200000999}");
    assertThat(
            with(
                    shelf.setting(),
                    "key-fields=shop.region",
                    "value-fields=total,weight",
                    "time-field=at")
                .read(order))
        .containsExactly(
            new Point("total{shop.region=\"US\"}", TEN, 12.34),
            new Point("weight{shop.region=\"US\"}", TEN, 0.1));
  }

  @Test
  void versionsOfASchemaFeedOneKey() throws IOException {
    Decoding decoding =
        with(shelf.setting(), "value-fields=latency|ms", "time-field=at|kafka:timestamp");
    assertThat(
            decoding.read(
                shelf.record(
                    "{'type':'record','name':'R','fields':[{'name':'ms','type':'int'}]}",
                    "{'ms':3}")))
        .containsExactly(new Point("latency", KAFKA_TIME, 3));
    String second =
        "{'type':'record','name':'R','fields':[{'name':'at','type':'long'},{'name':'latency','type':'double'}]}";
    assertThat(decoding.read(shelf.record(second, "{'at':1767607200,'latency':3.5}")))
        .containsExactly(new Point("latency", TEN, 3.5));
  }

  @Test
  void referencesAreFollowed() throws IOException {
    String timing = "{'type':'record','name':'Timing','fields':[{'name':'ms','type':'long'}]}";
    String call = "{'type':'record','name':'Call','fields':[{'name':'timing','type':%s}]}";
    shelf.put("/subjects/timing/versions/2", timing);
    shelf
        .put("/schemas/ids/9", call.formatted("'Timing'"))
        .putArray("references")
        .addObject()
        .put("name", "Timing")
        .put("subject", "timing")
        .put("version", 2);
    assertThat(
            with(shelf.setting(), "value-fields=timing.ms")
                .read(framed(9, payload(call.formatted(timing), "{'timing':{'ms':8}}"))))
        .containsExactly(new Point("timing.ms", KAFKA_TIME, 8));
  }

  @Test
  void oneIdMeansAnotherSchemaInEachContext() throws IOException {
    shelf.put("/schemas/ids/1", "'boolean'");
    shelf.put("/schemas/ids/1?subject=eu-value", "'double'");
    shelf.put("/schemas/ids/1?subject=us-value", "'long'");
    shelf.put("/schemas/ids/1?subject=us-key", "'string'");
    Decoding decoding = with(shelf.setting());
    assertThat(decoding.topic("eu").read(framed(1, payload("'double'", "2.5"))))
        .containsExactly(new Point("eu", KAFKA_TIME, 2.5));
    decoding.topic("us").key(framed(1, payload("'string'", "'oven'")));
    assertThat(decoding.read(framed(1, payload("'long'", "4"))))
        .containsExactly(new Point("oven", KAFKA_TIME, 4));
  }

  @Test
  void anIdThatOneTopicLacksIsStillFoundForAnother() throws IOException {
    shelf.put("/schemas/ids/1?subject=eu-value", "'long'");
    byte[] four = framed(1, payload("'long'", "4"));
    Decoding decoding = with(shelf.setting());
    assertThat(decoding.topic("us").reject(four)).endsWith("is not in the registry");
    assertThat(decoding.topic("eu").read(four)).containsExactly(new Point("eu", KAFKA_TIME, 4));
  }

  /** Confluent's registry has not always named the subject in its answer for an id. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aReferenceIsInTheContextOfTheSchemaThatMakesIt(boolean namesSubject) throws IOException {
    String holder = "{'type':'record','name':'%s','fields':[{'name':'%s','type':%s}]}";
    String span = holder.formatted("Span", "ms", "'long'");
    ObjectNode call =
        shelf.put("/schemas/ids/9?subject=in-value", holder.formatted("Call", "db", "'Query'"));
    if (namesSubject) {
      call.put("subject", ":.eu:in-value");
    } else {
      shelf.putVersions("/schemas/ids/9/versions?subject=in-value", ":.eu:in-value");
    }
    ObjectNode query =
        shelf.put("/subjects/:.eu:query/versions/1", holder.formatted("Query", "wait", "'Lock'"));
    ObjectNode lock =
        shelf.put("/subjects/:.all:lock/versions/1", holder.formatted("Lock", "held", "'Span'"));
    shelf.put("/subjects/:.all:span/versions/1", span);
    shelf.put("/subjects/query/versions/1", holder.formatted("Query", "other", "'long'"));
    Map.of(call, "query", query, ":.all:lock", lock, "span")
        .forEach(
            (answer, subject) ->
                answer
                    .putArray("references")
                    .addObject()
                    .put("subject", subject)
                    .put("version", 1));
    assertThat(
            with(shelf.setting(), "value-fields=db.wait.held.ms")
                .read(framed(9, payload(span, "{'ms':8}"))))
        .containsExactly(new Point("db.wait.held.ms", KAFKA_TIME, 8));
  }

  @Test
  void aBareNumberTakesItsKeyFromAnAvroKey() throws IOException {
    assertThat(
            with(shelf.setting())
                .key(shelf.record("'string'", "'sensor'"))
                .read(shelf.record("['null','long']", "{'long':4}")))
        .containsExactly(new Point("sensor", KAFKA_TIME, 4));
  }

  @Test
  void anIdInAHeaderWinsOverWhatLooksLikeAPrefix() throws IOException {
    shelf.put("/schemas/guids/00010203-0405-0607-0809-0a0b0c0d0e0f", "'double'");
    Decoding decoding = with(shelf.setting());
    decoding.headers.add(
        "__value_schema_id", HexFormat.of().parseHex("01000102030405060708090a0b0c0d0e0f"));
    assertThat(decoding.read(payload("'double'", "2.0")))
        .extracting(Point::value)
        .containsExactly(2.0);
  }

  @Test
  void jsonUnderAJsonSchemaIsReadAndAnUnknownTypeIsNamed() {
    shelf.put("/schemas/ids/1", "{}").put("schemaType", "JSON");
    shelf.put("/schemas/ids/2", "struct M {}").put("schemaType", "THRIFT");
    byte[] json = "{\"value\":6}".getBytes(StandardCharsets.UTF_8);
    assertThat(with(shelf.setting()).read(framed(1, json)))
        .extracting(Point::value)
        .containsExactly(6.0);
    assertThat(with(shelf.setting()).reject(framed(2, json))).contains("schema id 2 is THRIFT");
  }

  @Test
  void anUnknownIdIsARejectButAnAbsentRegistryIsNot() throws IOException {
    Decoding decoding = with(shelf.setting(), "max.retries=0");
    assertThat(decoding.reject(framed(77, new byte[1])))
        .endsWith("schema id 77 is not in the registry");
    byte[] good = shelf.record("'int'", "5");
    shelf.away = true;
    assertThatThrownBy(() -> decoding.read(good)).isInstanceOf(RegistryUnavailableException.class);
    shelf.away = false;
    assertThat(decoding.read(good)).extracting(Point::value).containsExactly(5.0);
  }
}

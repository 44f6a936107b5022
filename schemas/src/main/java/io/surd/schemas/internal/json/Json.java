package io.surd.schemas.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.surd.schemas.internal.avro.AvroTree;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Parses JSON that came from outside, within limits. Faults are {@link MalformedDataException}. */
public final class Json {
  private static final ObjectReader READER =
      new ObjectMapper(
              factory(
                  StreamReadConstraints.builder()
                      .maxNestingDepth(AvroTree.MAX_DEPTH)
                      .maxTokenCount(AvroTree.MAX_VALUES)))
          .readerFor(JsonNode.class);

  /** No tree is built, so only the depth needs a limit, for the reader's stack. */
  private static final int MAX_STREAMED_DEPTH = 400;

  private static final JsonFactory STREAMS =
      factory(StreamReadConstraints.builder().maxNestingDepth(MAX_STREAMED_DEPTH));

  /** Takes what it needs from a parser. */
  public interface TokenReader<T> {
    T read(JsonParser parser) throws IOException;
  }

  private Json() {}

  public static JsonNode parse(String text) {
    return parse(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Exactly one value. */
  public static JsonNode parse(byte[] bytes) {
    List<JsonNode> values = parseAll(bytes, 0);
    if (values.size() != 1) {
      throw new MalformedDataException("expected one JSON value, found " + values.size());
    }
    return values.get(0);
  }

  /** The values from {@code start} on, which white space may separate. */
  public static List<JsonNode> parseAll(byte[] bytes, int start) {
    return read(
        READER.getFactory(),
        bytes,
        start,
        parser -> {
          List<JsonNode> values = new ArrayList<>(1);
          while (parser.nextToken() != null) {
            values.add(READER.readTree(parser));
          }
          return values;
        });
  }

  /** Reads token by token, however many there are. */
  public static <T> T stream(byte[] bytes, TokenReader<T> reader) {
    return read(STREAMS, bytes, 0, reader);
  }

  private static JsonFactory factory(StreamReadConstraints.Builder limits) {
    return JsonFactory.builder()
        .streamReadConstraints(limits.build())
        // Python writes NaN bare. It is then refused as a value, not as a syntax error.
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .build();
  }

  private static <T> T read(JsonFactory factory, byte[] bytes, int start, TokenReader<T> reader) {
    try (JsonParser parser = factory.createParser(bytes, start, bytes.length - start)) {
      return reader.read(parser);
    } catch (StreamConstraintsException e) {
      throw MalformedDataException.pastLimit(
          "the JSON is past a limit: " + e.getOriginalMessage().replaceAll(", from `.*`", ""));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new MalformedDataException(
          "not JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + String.valueOf(e.getOriginalMessage()).replaceAll("(?s) \\((start|for) .*", ""));
    } catch (IOException e) {
      throw new MalformedDataException("not JSON: " + e.getMessage());
    }
  }
}

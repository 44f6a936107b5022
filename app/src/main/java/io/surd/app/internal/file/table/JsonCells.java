package io.surd.app.internal.file.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.surd.app.internal.file.text.BadFileException;
import io.surd.app.internal.file.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Flattens JSON values into rows: a nested field is the column {@code outer.inner}. */
final class JsonCells {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_NAME = 1024;
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(Lines.MAX_LENGTH)
                  .maxNameLength(MAX_NAME)
                  .build())
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private String[] cells = new String[0];
  private long rowLength;

  List<String> names() {
    return names;
  }

  /** Reads the value at the parser's current token. */
  Row row(JsonParser parser, long line) throws IOException {
    cells = new String[names.size()];
    Arrays.fill(cells, "");
    rowLength = 0;
    flatten(parser, "", line);
    return new Row(line, cells);
  }

  /** The index of a column, which is added if it is new; -1 once there are too many. */
  int column(String name) {
    Integer known = columns.get(name);
    if (known != null) {
      return known;
    }
    if (names.size() == Splitter.MAX_COLUMNS || name.length() > MAX_NAME) {
      return -1;
    }
    columns.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  static BadFileException refusal(IOException cause, long line) {
    if (cause instanceof StreamConstraintsException) {
      return new BadFileException(
          line,
          "its JSON is over a limit: 64 levels of nesting, 1,048,576 characters in a string,"
              + " 1,024 in a name or 1,000 in a number");
    }
    return cause instanceof JsonProcessingException
        ? new BadFileException(line, "it is not valid JSON, or is cut short")
        : new BadFileException(cause);
  }

  private void flatten(JsonParser parser, String path, long line) throws IOException {
    String prefix = path.isEmpty() ? "" : path + ".";
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
        parser.nextToken();
        flatten(parser, name, line);
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      for (int i = 1; parser.nextToken() != JsonToken.END_ARRAY; i++) {
        flatten(parser, prefix + i, line);
      }
    } else {
      String text = parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
      rowLength += text.length() + 1L;
      if (rowLength > Lines.MAX_LENGTH) {
        throw new BadFileException(line, "it is over the limit of 1,048,576 characters for a row");
      }
      put(column(path), Row.strip(text));
    }
  }

  private void put(int column, String text) {
    if (column >= cells.length) {
      int known = cells.length;
      cells = Arrays.copyOf(cells, column + 1);
      Arrays.fill(cells, known, cells.length, "");
    }
    if (column >= 0) {
      cells[column] = text;
    }
  }
}

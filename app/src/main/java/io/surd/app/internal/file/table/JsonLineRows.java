package io.surd.app.internal.file.table;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import io.surd.app.internal.file.text.Lines;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON Lines. A broken line costs only itself. */
final class JsonLineRows implements Rows {
  private final Lines lines;
  private final JsonCells cells;

  JsonLineRows(Lines lines, JsonCells cells) {
    this.lines = lines;
    this.cells = cells;
  }

  @Override
  public List<String> names() {
    return cells.names();
  }

  @Override
  public @Nullable Row next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Row.strip(line);
      if (!text.isEmpty() && !text.startsWith("//") && !text.startsWith("```")) {
        return parse(text.endsWith(",") ? text.substring(0, text.length() - 1) : text);
      }
    }
    return null;
  }

  private Row parse(String text) {
    try (JsonParser parser = JsonCells.FACTORY.createParser(text)) {
      if (parser.nextToken() != null) {
        Row row = cells.row(parser, lines.number());
        if (parser.nextToken() == null) {
          return row;
        }
      }
      return Row.faulty(lines.number(), text, "with broken JSON");
    } catch (JsonParseException e) {
      return Row.faulty(lines.number(), text, "with broken JSON");
    } catch (IOException e) {
      throw JsonCells.refusal(e, lines.number());
    }
  }
}

package io.surd.topology.internal.decode.prometheus;

import static io.surd.topology.internal.decode.prometheus.WireFields.BYTES;
import static io.surd.topology.internal.decode.prometheus.WireFields.FIELD;
import static io.surd.topology.internal.decode.prometheus.WireFields.FIXED;
import static io.surd.topology.internal.decode.prometheus.WireFields.VARINT;

import com.google.protobuf.CodedInputStream;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.decode.series.Harvest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One walk through a request of either version. It holds one series at a time. */
final class WriteMessage {
  private static final int FIRST_SERIES = FIELD + BYTES;
  private static final int FIRST_METADATA = 3 * FIELD + BYTES;
  private static final int FIRST_LABEL = FIELD + BYTES;
  private static final int FIRST_HISTOGRAM = 4 * FIELD + BYTES;
  private static final int SECOND_SYMBOL = 4 * FIELD + BYTES;
  private static final int SECOND_SERIES = 5 * FIELD + BYTES;
  private static final int SECOND_LABELS = FIELD + BYTES;
  private static final int SECOND_LABEL = FIELD + VARINT;
  private static final int SECOND_HISTOGRAM = 3 * FIELD + BYTES;
  private static final int SECOND_METADATA = 5 * FIELD + BYTES;
  private static final int SAMPLE = 2 * FIELD + BYTES;
  private static final int SAMPLE_VALUE = FIELD + FIXED;
  private static final int SAMPLE_TIME = 2 * FIELD + VARINT;
  private static final int LABEL_NAME = FIELD + BYTES;
  private static final int LABEL_TEXT = 2 * FIELD + BYTES;
  private static final int METADATA_TYPE = FIELD + VARINT;
  private static final int METADATA_FAMILY = 2 * FIELD + BYTES;

  /** Far more than the longest key has room for. */
  private static final int MOST_LABELS = 1_024;

  /** In the second version, one byte can stand for a text of any length. */
  private static final long MOST_LABEL_CHARS = 2L * Harvest.MOST_KEY_CHARS;

  private final CodedInputStream in;
  private final List<String> symbols = new ArrayList<>();
  private long labelChars;
  private long items;

  private WriteMessage(byte[] body) {
    in = CodedInputStream.newInstance(body);
  }

  /** Throws {@link MalformedDataException} if the body is no request, or is past a limit. */
  static void walk(
      byte[] body,
      boolean isSecondVersion,
      Consumer<SentSeries> series,
      BiConsumer<String, MetricType> metadata) {
    try {
      WriteMessage message = new WriteMessage(body);
      if (isSecondVersion) {
        // The symbols may come after the series that use them.
        message.readSymbols(CodedInputStream.newInstance(body));
        message.second(series);
      } else {
        message.first(series, metadata);
      }
    } catch (IOException e) {
      throw new MalformedDataException(
          "not a remote write request: a field is malformed or cut short");
    }
  }

  private void first(Consumer<SentSeries> series, BiConsumer<String, MetricType> metadata)
      throws IOException {
    WireFields.each(
        in,
        tag -> {
          switch (tag) {
            case FIRST_SERIES -> series.accept(firstSeries());
            case FIRST_METADATA -> metadata(metadata);
            case SECOND_SERIES ->
                throw new MalformedDataException(
                    "the body is remote write 2.0, and its Content-Type does not say so");
            default -> WireFields.skip(in, tag);
          }
        });
  }

  private SentSeries firstSeries() throws IOException {
    SentSeries series = new SentSeries();
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case FIRST_LABEL -> label(series);
            case SAMPLE -> sample(series);
            case FIRST_HISTOGRAM -> histogram(series);
            default -> WireFields.skip(in, tag);
          }
        });
    return series;
  }

  private void readSymbols(CodedInputStream ahead) throws IOException {
    WireFields.each(
        ahead,
        tag -> {
          if (tag == SECOND_SYMBOL) {
            check(symbols.size() + 1L, Harvest.MOST_MEASUREMENTS, "symbols");
            symbols.add(ahead.readString());
          } else {
            WireFields.skip(ahead, tag);
          }
        });
  }

  private void second(Consumer<SentSeries> series) throws IOException {
    WireFields.each(
        in,
        tag -> {
          switch (tag) {
            case SECOND_SERIES -> series.accept(secondSeries());
            case FIRST_SERIES ->
                throw new MalformedDataException(
                    "the body is remote write 1.0, and its Content-Type says 2.0");
            default -> WireFields.skip(in, tag);
          }
        });
  }

  private SentSeries secondSeries() throws IOException {
    SentSeries series = new SentSeries();
    List<String> texts = new ArrayList<>();
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case SECOND_LABELS, SECOND_LABEL -> WireFields.repeated(in, tag, () -> symbol(texts));
            case SAMPLE -> sample(series);
            case SECOND_HISTOGRAM -> histogram(series);
            case SECOND_METADATA -> metadata((family, type) -> series.type = type);
            default -> WireFields.skip(in, tag);
          }
        });
    if (texts.size() % 2 != 0) {
      throw new MalformedDataException("a series has a label's name without its value");
    }
    for (int i = 0; i < texts.size(); i += 2) {
      add(series, texts.get(i), texts.get(i + 1));
    }
    return series;
  }

  private void symbol(List<String> texts) throws IOException {
    int number = in.readUInt32();
    if (number < 0 || number >= symbols.size()) {
      throw new MalformedDataException("a label refers to a symbol that the request lacks");
    }
    check(texts.size() / 2L + 1, MOST_LABELS, "labels in one series");
    texts.add(symbols.get(number));
  }

  private void label(SentSeries series) throws IOException {
    String[] pair = {"", ""};
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case LABEL_NAME -> pair[0] = in.readString();
            case LABEL_TEXT -> pair[1] = in.readString();
            default -> WireFields.skip(in, tag);
          }
        });
    add(series, pair[0], pair[1]);
  }

  private void add(SentSeries series, String label, String text) {
    labelChars += (long) label.length() + text.length();
    check(labelChars, MOST_LABEL_CHARS, "characters of labels");
    series.addLabel(label, text);
    check(series.labels.size(), MOST_LABELS, "labels in one series");
  }

  private void sample(SentSeries series) throws IOException {
    long[] timeAndBits = {0, 0};
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case SAMPLE_TIME -> timeAndBits[0] = in.readInt64();
            case SAMPLE_VALUE -> timeAndBits[1] = in.readFixed64();
            default -> WireFields.skip(in, tag);
          }
        });
    check(++items, Harvest.MOST_MEASUREMENTS, "samples");
    series.samples.add(new SentSeries.Sample(timeAndBits[0], timeAndBits[1]));
  }

  private void histogram(SentSeries series) throws IOException {
    check(++items, Harvest.MOST_MEASUREMENTS, "samples");
    series.histograms.add(in.readBytes());
  }

  private void metadata(BiConsumer<String, MetricType> metadata) throws IOException {
    String[] family = {""};
    long[] type = {0};
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case METADATA_TYPE -> type[0] = in.readInt64();
            case METADATA_FAMILY -> family[0] = in.readString();
            default -> WireFields.skip(in, tag);
          }
        });
    metadata.accept(family[0], MetricType.of(type[0]));
  }

  private static void check(long count, long most, String what) {
    if (count > most) {
      throw MalformedDataException.pastLimit("the request has over " + most + " " + what);
    }
  }
}

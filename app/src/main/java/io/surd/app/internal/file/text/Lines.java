package io.surd.app.internal.file.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Numbered lines of bounded length, with any kind of line end, and a look at those ahead. */
public final class Lines implements AutoCloseable {
  public static final int MAX_LENGTH = 1 << 20;
  public static final int HEAD_LINES = 1000;
  public static final int HEAD_CHARS = 2 << 20;
  private static final Duration LIVE_PATIENCE = Duration.ofMillis(300);
  private static final Duration POLL = Duration.ofMillis(5);

  private final Reader reader;
  private final boolean live;
  private final char[] buffer;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int position;
  private int limit;
  private boolean afterReturn;
  private long number;
  private long patienceEnds;

  Lines(Reader reader, boolean live) {
    this(reader, live, 1 << 16);
  }

  private Lines(Reader reader, boolean live, int bufferSize) {
    this.reader = reader;
    this.live = live;
    this.buffer = new char[bufferSize];
  }

  public static Lines of(List<String> lines) {
    Lines fixed = new Lines(new StringReader(""), false, 1);
    fixed.ahead.addAll(lines);
    return fixed;
  }

  /** The number of the line that {@link #next} last gave, from 1. */
  public long number() {
    return number;
  }

  public @Nullable String next() {
    String line = ahead.isEmpty() ? read() : ahead.remove();
    number += line == null ? 0 : 1;
    return line;
  }

  /** The first characters, however long their line. Only before any line is read. */
  public String start() {
    return fill() ? new String(buffer, position, Math.min(limit - position, 4096)) : "";
  }

  /**
   * The next lines, which stay to be read. Live input is waited for only until a line is {@code
   * enough}, and a moment longer.
   */
  public List<String> head(Predicate<String> enough) {
    long chars = 0;
    boolean satisfied = false;
    while (ahead.size() < HEAD_LINES && chars < HEAD_CHARS && (!satisfied || arrivesSoon())) {
      String line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      chars += line.length();
      satisfied = satisfied || (live && enough.test(line));
    }
    return List.copyOf(ahead);
  }

  /** Whether to look further ahead: false once live input has kept us waiting. */
  public boolean ready() {
    return !live || !ahead.isEmpty() || arrivesSoon();
  }

  /** All of the text, for a parser that needs no lines. Only before any line is read. */
  public Reader asReader() {
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) {
        if (!fill()) {
          return -1;
        }
        // A line at a time, so that what has arrived stays visible to ready().
        int count = 0;
        while (count < length && position < limit) {
          char c = buffer[position++];
          into[offset + count++] = c;
          if (c == '\n') {
            break;
          }
        }
        return count;
      }

      @Override
      public void close() {
        Lines.this.close();
      }
    };
  }

  private @Nullable String read() {
    StringBuilder pieces = null;
    while (fill()) {
      int start = position;
      int end = start;
      while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      boolean complete = end < limit;
      position = complete ? end + 1 : end;
      boolean secondHalfOfLineEnd = afterReturn && end == start && buffer[end] == '\n';
      afterReturn = complete && buffer[end] == '\r';
      if (secondHalfOfLineEnd) {
        continue;
      }
      if (complete && pieces == null) {
        return withoutMark(new String(buffer, start, end - start));
      }
      pieces = (pieces == null ? new StringBuilder() : pieces).append(buffer, start, end - start);
      if (pieces.length() > MAX_LENGTH) {
        throw new BadFileException(
            number + ahead.size() + 1, "it is over the limit of 1,048,576 characters for a line");
      }
      if (complete) {
        break;
      }
    }
    return pieces == null ? null : withoutMark(pieces.toString());
  }

  /** Files joined with {@code cat} keep their byte-order marks. */
  private static String withoutMark(String line) {
    return !line.isEmpty() && line.charAt(0) == '\ufeff' ? line.substring(1) : line;
  }

  private boolean fill() {
    try {
      while (position == limit) {
        int count = reader.read(buffer);
        if (count < 0) {
          return false;
        }
        position = 0;
        limit = count;
      }
      return true;
    } catch (IOException e) {
      throw new BadFileException(e);
    }
  }

  private boolean arrivesSoon() {
    if (patienceEnds == 0) {
      patienceEnds = System.nanoTime() + LIVE_PATIENCE.toNanos();
    }
    try {
      while (!hasBufferedText() && !reader.ready()) {
        if (System.nanoTime() - patienceEnds > 0) {
          return false;
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
      return true;
    } catch (IOException e) {
      throw new BadFileException(e);
    }
  }

  private boolean hasBufferedText() {
    for (int i = position; i < limit; i++) {
      if (!Character.isWhitespace(buffer[i])) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new BadFileException(e);
    }
  }
}

package io.surd.app.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs of measurements in one temporary file. On Unix it loses its name as it is opened, so not
 * even a kill leaves it behind.
 */
final class RunFile implements Closeable {
  private static final int FIXED_BYTES = Long.BYTES + Double.BYTES + Integer.BYTES;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SMALLEST_BUFFER_BYTES = 1 << 10;
  private static final int ALL_BUFFERS_BYTES = 16 << 20;
  private static final long DICTIONARY_BYTES = 8 << 20;
  private static final int WORD_BYTES = 100;

  record Entry(String key, long time, double value) {}

  private record Extent(long start, int entries) {}

  private final FileChannel file;
  private final List<Extent> extents = new ArrayList<>();
  // The first keys are stored as numbers, and any beyond the dictionary's room in full.
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> dictionary = new ArrayList<>();
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
  private long dictionaryBytes;

  RunFile(Path directory) throws IOException {
    Path path = Files.createTempFile(directory, "surd-sort-", ".tmp");
    file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
  }

  void append(List<Entry> run) throws IOException {
    extents.add(new Extent(file.position(), run.size()));
    for (Entry entry : run) {
      if (pending.remaining() < FIXED_BYTES) {
        flush();
      }
      pending.putLong(entry.time()).putDouble(entry.value());
      Integer number = number(entry.key());
      if (number != null) {
        pending.putInt(number);
        continue;
      }
      byte[] key = entry.key().getBytes(UTF_8);
      pending.putInt(~key.length);
      if (pending.remaining() >= key.length) {
        pending.put(key);
      } else {
        flush();
        write(ByteBuffer.wrap(key));
      }
    }
    flush();
  }

  /** A reader for each run, in the order of their writing. */
  List<Run> runs() {
    int share = Math.max(SMALLEST_BUFFER_BYTES, ALL_BUFFERS_BYTES / extents.size());
    return extents.stream().map(extent -> new Run(extent, Math.min(share, BUFFER_BYTES))).toList();
  }

  private @Nullable Integer number(String key) {
    Integer number = numbers.get(key);
    if (number == null && dictionaryBytes < DICTIONARY_BYTES) {
      number = dictionary.size();
      numbers.put(key, number);
      dictionary.add(key);
      dictionaryBytes += WORD_BYTES + 2L * key.length();
    }
    return number;
  }

  private void flush() throws IOException {
    write(pending.flip());
    pending.clear();
  }

  private void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  final class Run {
    private ByteBuffer buffer;
    private long position;
    private int left;

    private Run(Extent extent, int bufferBytes) {
      buffer = ByteBuffer.allocate(bufferBytes).flip();
      position = extent.start();
      left = extent.entries();
    }

    @Nullable Entry next() throws IOException {
      if (left == 0) {
        return null;
      }
      left--;
      require(FIXED_BYTES);
      long time = buffer.getLong();
      double value = buffer.getDouble();
      int number = buffer.getInt();
      if (number >= 0) {
        return new Entry(dictionary.get(number), time, value);
      }
      byte[] key = new byte[~number];
      require(key.length);
      buffer.get(key);
      return new Entry(new String(key, UTF_8), time, value);
    }

    private void require(int bytes) throws IOException {
      if (buffer.remaining() >= bytes) {
        return;
      }
      buffer =
          bytes > buffer.capacity() ? ByteBuffer.allocate(bytes).put(buffer) : buffer.compact();
      while (buffer.position() < bytes) {
        int count = file.read(buffer, position);
        if (count < 0) {
          throw new EOFException("the temporary file is cut short");
        }
        position += count;
      }
      buffer.flip();
    }
  }
}

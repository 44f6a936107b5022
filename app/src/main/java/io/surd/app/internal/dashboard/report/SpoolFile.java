package io.surd.app.internal.dashboard.report;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.error.Failure;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.IOUtils;

/** A run's records in a temporary file, which goes when it is closed or the process ends. */
final class SpoolFile implements Archive, AutoCloseable {
  static final long NO_LINK = -1;

  private final FileChannel file;
  private long size;

  SpoolFile() {
    try {
      file = FileChannel.open(Files.createTempFile("surd-", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Returns the record's position. */
  long append(SpecificRecord record) {
    return append(record, NO_LINK);
  }

  /** The same, for a record that follows the one at {@code link}. */
  long append(SpecificRecord record, long link) {
    byte[] bytes = RecordType.binary(record.getSchema(), record);
    ByteBuffer entry = ByteBuffer.allocate(Long.BYTES + Integer.BYTES + bytes.length);
    entry.putLong(link).putInt(bytes.length).put(bytes).flip();
    long position = size;
    try {
      while (entry.hasRemaining()) {
        size += file.write(entry, size);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return position;
  }

  @Override
  public <R extends SpecificRecord> Loaded<R> load(
      Output output, Class<R> type, Collection<Long> positions) {
    Map<Long, R> records = new HashMap<>();
    try {
      for (long position : positions) {
        file.position(position + Long.BYTES);
        byte[] bytes = read(read(Integer.BYTES).getInt(0)).array();
        records.put(position, RecordType.of(type).read(bytes));
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return new Loaded<>(records, true);
  }

  /** The position of the record that this one follows. */
  long linkAt(long position) {
    try {
      file.position(position);
      return read(Long.BYTES).getLong(0);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    IOUtils.readFully(file, buffer);
    return buffer;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static Failure failure(IOException cause) {
    return new Failure(
        "cannot keep the report's records in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + Failure.reason(cause)
            + "; name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
        cause);
  }
}

package io.surd.app.internal.service;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.surd.app.internal.error.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that one running service keeps its files in. Its layout is a stored format. */
record DataDirectory(Path root, FileChannel lock) implements AutoCloseable {
  /** A write that failed may leave a few blocks free. */
  private static final long NEXT_TO_NOTHING_BYTES = 1 << 20;

  static DataDirectory lock(Path root) {
    try {
      FileChannel lock =
          FileChannel.open(Files.createDirectories(root).resolve("lock"), CREATE, WRITE);
      if (!acquire(lock)) {
        lock.close();
        throw new Failure(
            "another Surd is using " + root + "; stop it, or choose another --data-dir");
      }
      return new DataDirectory(root.toAbsolutePath(), lock);
    } catch (IOException e) {
      throw new Failure(
          "cannot write to " + root + " (" + Failure.reason(e) + "); choose another --data-dir", e);
    }
  }

  private static boolean acquire(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  Path broker() {
    return root.resolve("kafka");
  }

  Path registry() {
    return root.resolve("registry");
  }

  Path metricTypes() {
    return root.resolve("metric-types");
  }

  /** One folder per cluster: a store's offsets mean nothing in another cluster's changelog. */
  Path state(String clusterId) {
    return root.resolve("state").resolve(clusterId.replaceAll("[^\\w-]", "_"));
  }

  boolean isFull() {
    File folder = root.toFile();
    // A file system that does not know its size reports 0 for both.
    return folder.getTotalSpace() > 0 && folder.getUsableSpace() < NEXT_TO_NOTHING_BYTES;
  }

  /** RocksDB deletes a file that it could not finish, so its words count too. */
  boolean lacksSpace(Throwable thrown) {
    String reason = Failure.reason(thrown);
    return isFull() || (reason.contains("No space left on device") && reason.contains(root + "/"));
  }

  String noSpace() {
    return "no space in " + root + "; free some or enlarge the disk, and start again";
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}

package io.surd.topology.internal.decode.prometheus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps what is known of metric names, a line for each: its hash, its declared type, and its clues.
 * All of it can be learnt again, so a fault here only costs a warning.
 */
record TypeFile(Path path) {
  private static final Logger LOG = LoggerFactory.getLogger(TypeFile.class);
  private static final int HEX = 16;

  void read(Map<Long, KnownName> byHash, long now) {
    try {
      for (String line : Files.readAllLines(path)) {
        String[] words = line.split(" ", -1);
        KnownName name = new KnownName(now);
        name.declared = MetricType.valueOf(words.length > 1 ? words[1] : "");
        Arrays.stream(words).skip(2).map(KnownName.Clue::valueOf).forEach(name.clues::add);
        byHash.put(Long.parseUnsignedLong(words[0], HEX), name);
      }
    } catch (NoSuchFileException e) {
      LOG.debug("no types of metrics are known yet", e);
    } catch (IOException | IllegalArgumentException e) {
      LOG.warn("cannot read all of {}; the types of metrics are learnt again", path);
    }
  }

  void write(Map<Long, KnownName> byHash) {
    StringBuilder text = new StringBuilder();
    byHash.forEach(
        (hash, name) -> {
          text.append(Long.toHexString(hash)).append(' ').append(name.declared);
          name.clues.forEach(clue -> text.append(' ').append(clue));
          text.append('\n');
        });
    try {
      Path draft = Files.writeString(path.resolveSibling(path.getFileName() + ".new"), text);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn("cannot write {}; after a restart, the types of metrics are learnt again", path);
    }
  }
}

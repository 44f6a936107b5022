package io.surd.app.internal.view;

import io.surd.avro.Model;
import java.util.Arrays;
import java.util.List;

/** Forgets the oldest windows. */
public final class LatestWindows implements History {
  private long[] positions = Positions.NONE;

  @Override
  public void add(long position, Model model, int mostSlots) {
    positions = Positions.append(positions, position, mostSlots);
  }

  @Override
  public void shrink(int mostSlots) {
    positions = Positions.last(positions, mostSlots);
  }

  @Override
  public List<Slot> slots() {
    return Arrays.stream(positions).mapToObj(position -> new Slot(position, null, null)).toList();
  }

  @Override
  public long windowsPerSlot() {
    return 1;
  }
}

package io.surd.topology.internal.format;

import io.surd.topology.internal.core.baseline.RollingBaseline;
import io.surd.topology.internal.core.baseline.Seasons;
import io.surd.topology.internal.core.detector.Detector;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.sketch.Sketch;
import java.util.List;
import java.util.function.Supplier;

/** The fields of a key's detector. Its sketches, slots and long memory are entries of their own. */
final class DetectorFormat {
  private DetectorFormat() {}

  static void write(Detector.State detector, SketchPages sketches, EntryWriter out) {
    out.unsigned(detector.windows());
    out.signed(detector.lastEnd());
    write(detector.rolling(), sketches, out);
    out.optional(
        detector.seasons(),
        seasons -> {
          out.signed(seasons.calendar());
          out.signed(seasons.staleUntil());
          out.unsigned(seasons.matching());
        });
    out.optional(
        detector.incident(),
        incident -> IncidentFormat.write(incident, latest -> sketches.write(latest, out), out));
  }

  static Detector.State read(EntryReader in, SketchPages pages, LongMemory.State memory) {
    return read(
        in,
        () -> pages.read(in),
        () -> new Seasons.State(in.signed(), in.signed(), in.whole()),
        memory);
  }

  /** Format 1 has the same fields, with the sketches and the slots among them. */
  static Detector.State read(
      EntryReader in,
      Supplier<List<Sketch>> sketches,
      Supplier<Seasons.State> seasons,
      LongMemory.State memory) {
    return new Detector.State(
        in.unsigned(),
        in.signed(),
        readRolling(in, sketches),
        in.optional(seasons),
        in.optional(() -> IncidentFormat.read(in, sketches)),
        memory);
  }

  private static void write(RollingBaseline.State rolling, SketchPages sketches, EntryWriter out) {
    sketches.write(rolling.recent(), out);
    sketches.write(rolling.held(), out);
    sketches.write(rolling.anchor(), out);
    out.list(
        rolling.formers(),
        former -> {
          sketches.write(former.windows(), out);
          out.unsigned(former.life());
        });
    out.unsigned(rolling.generation());
    out.unsigned(rolling.missed());
    out.unsigned(rolling.returning());
    out.flag(rolling.creeping());
    out.unsigned(rolling.adopting());
  }

  private static RollingBaseline.State readRolling(
      EntryReader in, Supplier<List<Sketch>> sketches) {
    return new RollingBaseline.State(
        sketches.get(),
        sketches.get(),
        sketches.get(),
        in.list(() -> new RollingBaseline.Former(sketches.get(), in.whole())),
        in.whole(),
        in.whole(),
        in.whole(),
        in.flag(),
        in.format() == 1 ? 0 : in.whole());
  }
}

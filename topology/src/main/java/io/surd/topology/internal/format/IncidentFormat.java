package io.surd.topology.internal.format;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.Cause;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.alert.Gain;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.memory.View;
import io.surd.topology.internal.core.sketch.Sketch;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The fields of a key's incident. Format 1 ends with its change. */
final class IncidentFormat {
  private IncidentFormat() {}

  static void write(Incident incident, Consumer<List<Sketch>> sketches, EntryWriter out) {
    out.unsigned(incident.serial());
    out.signed(incident.startedAt());
    out.unsigned(incident.windows());
    out.unsigned(incident.calm());
    sketches.accept(incident.latest());
    out.optional(incident.alarm(), alarm -> write(alarm, out));
    out.signed(incident.lastStart());
    out.signed(incident.lastEnd());
    out.real(incident.evidence());
  }

  static Incident read(EntryReader in, Supplier<List<Sketch>> sketches) {
    long serial = in.unsigned();
    long startedAt = in.signed();
    int windows = in.whole();
    int calm = in.whole();
    List<Sketch> latest = sketches.get();
    Incident.Alarm alarm = in.optional(() -> readAlarm(in));
    if (in.format() > 1) {
      return new Incident(
          serial, startedAt, in.signed(), in.signed(), windows, calm, in.real(), latest, alarm);
    }
    Sketch last = latest.get(latest.size() - 1);
    int evidence = alarm == null ? windows : 0;
    return new Incident(
        serial, startedAt, last.start(), last.end(), windows, calm, evidence, latest, alarm);
  }

  private static void write(Incident.Alarm alarm, EntryWriter out) {
    Change change = alarm.change();
    out.text(change.kind().name());
    out.text(change.summary());
    out.real(change.pValue());
    out.real(change.effect());
    out.reals(change.before());
    out.reals(change.after());
    out.optional(
        change.gain(),
        gain -> {
          out.real(gain.from());
          out.real(gain.to());
          out.real(gain.shareBefore());
          out.real(gain.shareAfter());
        });
    out.text(change.direction().name());
    out.text(alarm.severity().name());
    out.optional(alarm.supersedes(), out::text);
    out.optional(
        alarm.cause(),
        cause -> {
          out.text(cause.view().name());
          out.flag(cause.outage());
          out.flag(cause.doubted());
          out.real(cause.told());
          out.real(cause.farthest());
          out.unsigned(cause.eased());
        });
  }

  /** One of format 1 gets the schema's defaults, by which its first record is read too. */
  private static Incident.Alarm readAlarm(EntryReader in) {
    Change change =
        new Change(
            ChangeKind.valueOf(in.text()),
            Direction.NONE,
            in.text(),
            in.real(),
            in.real(),
            in.reals(),
            in.reals(),
            in.optional(() -> new Gain(in.real(), in.real(), in.real(), in.real())));
    if (in.format() == 1) {
      return new Incident.Alarm(change, Severity.WARNING, null, null);
    }
    return new Incident.Alarm(
        change.going(Direction.valueOf(in.text())),
        Severity.valueOf(in.text()),
        in.optional(in::text),
        in.optional(
            () ->
                new Cause(
                    View.valueOf(in.text()),
                    in.flag(),
                    in.flag(),
                    in.real(),
                    in.real(),
                    in.whole())));
  }
}

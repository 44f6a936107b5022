package io.surd.app.internal.dashboard.index;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Severity;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of the list of keys. The API sends it as it is, so its field names are promised. */
public record KeySummary(
    String key,
    DisplayState state,
    @Nullable Severity severity,
    @Nullable Direction direction,
    @Nullable ChangeKind kind,
    @Nullable Deviation deviation,
    @Nullable Instant staleSince,
    @Nullable KeyTrouble trouble,
    @Nullable String detail,
    @Nullable Long skewMillis,
    @Nullable String waitingFor,
    @Nullable Instant windowEnd,
    @Nullable Long count,
    @Nullable Double p50,
    @Nullable Double p99,
    @Nullable Double coverage,
    @Nullable FitStatus fitStatus,
    @Nullable Double pValue,
    int alerts,
    Map<String, String> labels) {}

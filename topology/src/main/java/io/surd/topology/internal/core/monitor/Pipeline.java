package io.surd.topology.internal.core.monitor;

import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.group.MemberRoom;
import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.rules.RuleBook;
import java.util.function.LongConsumer;

/**
 * What a driver gives to all of its keys.
 *
 * @param fitNanos hears how long each closed window took to fit, score and save
 */
public record Pipeline(
    RuleBook rules, EventSink sink, LongConsumer fitNanos, Faults faults, MemberRoom memberRoom) {

  /** Its groups may together have as many members as the service may have keys. */
  public Pipeline(RuleBook rules, EventSink sink, LongConsumer fitNanos, Faults faults) {
    this(rules, sink, fitNanos, faults, new MemberRoom(rules.maxKeys()));
  }
}

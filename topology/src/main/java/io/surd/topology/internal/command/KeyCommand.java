package io.surd.topology.internal.command;

import java.util.List;

/** A command for one partition of the state. The partition answers with a {@link Reply}. */
public sealed interface KeyCommand {
  /** Chosen by the sender, who knows the replies by it. */
  String id();

  /** Asks for a {@link Reply.Description}. */
  record Describe(String id) implements KeyCommand {}

  /** The keys' present state is their normal. Every partition must get it. */
  record Accept(String id, Target target) implements KeyCommand {}

  /** The keys are forgotten. Every partition must get it. */
  record Reset(String id, Target target) implements KeyCommand {}

  /** Puts lessons in the place of what their keys have learnt. */
  record Learn(String id, List<Lesson> lessons) implements KeyCommand {}
}

package io.surd.topology.internal.core.group;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one group's members, each by its number. */
public interface MemberStorage {
  /** Leaves out, and reports, those that cannot be read. */
  Map<Integer, Member.State> loadMembers(Consumer<RuntimeException> unreadable);

  /** Null deletes. */
  void putMember(int number, Member.@Nullable State member);
}

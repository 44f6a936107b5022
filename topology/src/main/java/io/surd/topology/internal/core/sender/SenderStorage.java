package io.surd.topology.internal.core.sender;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps what each of a key's senders has reported last, off the heap. */
public interface SenderStorage {
  /** Null if there is none, or it cannot be read. Its next report then starts it anew. */
  Sender.@Nullable State sender(long id);

  void putSender(long id, Sender.State sender);

  /** Deletes those that pass the test or cannot be read, and returns how many are left. */
  int dropSenders(Predicate<Sender.State> test);
}

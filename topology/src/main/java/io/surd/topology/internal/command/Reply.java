package io.surd.topology.internal.command;

import java.util.List;
import java.util.Map;

/** A partition's answer to a {@link KeyCommand}. It commits together with what it tells of. */
public sealed interface Reply {
  /** That of the command. */
  String id();

  /**
   * How the service treats keys.
   *
   * @param partitions those of the state
   * @param settings those that were given for windows, fitting, alerts and anomalies
   * @param rules the text of its rules file; empty if it has none
   */
  record Description(
      String id,
      List<String> inputTopics,
      boolean inputPartitioned,
      int partitions,
      Map<String, String> settings,
      String rules)
      implements Reply {}

  /**
   * What has been done. A command for many keys is carried out in parts, each with a receipt.
   *
   * @param last whether the partition has finished with the command
   */
  record Receipt(String id, boolean last, List<Deed> deeds) implements Reply {}

  /**
   * What became of one key.
   *
   * @param changed false if there was nothing to do
   * @param text for people, such as "its alert is resolved"
   */
  record Deed(String key, boolean changed, String text) {}
}

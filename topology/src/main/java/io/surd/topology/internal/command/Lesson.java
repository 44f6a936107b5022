package io.surd.topology.internal.command;

/**
 * What has been learnt of one key away from the service.
 *
 * @param rollUp whether the key is a roll-up
 * @param measurements how many it was learnt from
 * @param learnt in the stored format
 */
public record Lesson(String key, boolean rollUp, long measurements, byte[] learnt) {}

package io.surd.topology.internal.command;

/**
 * The keys that a command is for.
 *
 * @param text one key, or a selector
 */
public record Target(String text, boolean isSelector) {}

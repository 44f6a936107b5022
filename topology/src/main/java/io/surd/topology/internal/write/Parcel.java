package io.surd.topology.internal.write;

/** A record for the writes topic. */
public record Parcel(int partition, byte[] bytes) {}

package io.surd.topology.internal.connect.client.rest;

/** Stands in for Confluent's exception of this name, in a package that is named as its own is. */
public final class RestClientException extends Exception {
  private static final long serialVersionUID = 1L;

  public RestClientException(String message) {
    super(message);
  }
}

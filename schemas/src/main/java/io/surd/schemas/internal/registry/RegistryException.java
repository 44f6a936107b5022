package io.surd.schemas.internal.registry;

import org.apache.kafka.common.KafkaException;

/** The registry did not do what was asked. The message is one line for users, without secrets. */
public class RegistryException extends KafkaException {
  private static final long serialVersionUID = 1L;

  public RegistryException(String message) {
    super(message);
  }
}

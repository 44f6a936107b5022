package io.surd.topology.internal.core.key;

/** How a key comes by its measurements. */
public enum Role {
  /** They are sent to it. */
  ORDINARY,
  /** They are its members', and it is modelled like any key. */
  ROLL_UP,
  /** They are its members', which it compares with one another. Users never see such a key. */
  SIBLINGS
}

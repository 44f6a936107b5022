package io.surd.topology.internal.core.group;

/** Bounds the members of all the groups that one driver holds. */
public final class MemberRoom {
  private long left;

  public MemberRoom(long most) {
    left = most;
  }

  boolean isFull() {
    return left <= 0;
  }

  void change(int members) {
    left -= members;
  }
}

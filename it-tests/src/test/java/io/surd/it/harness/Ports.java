package io.surd.it.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Free loopback ports, none handed out twice. A test's port is unbound before its server starts and
 * while it restarts, so each JVM takes them from blocks that it has to itself.
 */
public final class Ports {
  /** Below 32,768, where the kernel finds the ports for connections and for servers on port 0. */
  private static final int FIRST = 20_000;

  private static final int END = 32_000;
  private static final int BLOCK = 100;

  /** A JVM has a block for as long as it listens on the block's first port. */
  private static final List<ServerSocket> CLAIMS = new ArrayList<>();

  private static int next = FIRST;

  private Ports() {}

  public static synchronized int free() {
    while (next < END) {
      int port = next++;
      Optional<ServerSocket> socket = listen(port);
      if (port % BLOCK == 0) {
        socket.ifPresentOrElse(CLAIMS::add, () -> next = port + BLOCK);
      } else if (socket.isPresent() && release(socket.get())) {
        return port;
      }
    }
    throw new IllegalStateException("no unused port from " + FIRST + " to " + END);
  }

  private static Optional<ServerSocket> listen(int port) {
    try {
      return Optional.of(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
    } catch (IOException taken) {
      return Optional.empty();
    }
  }

  private static boolean release(ServerSocket socket) {
    try {
      socket.close();
      return true;
    } catch (IOException stillTaken) {
      return false;
    }
  }
}

package io.surd.app.internal.dashboard.http;

import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.ServiceUnavailableResponse;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Gathers one body as it arrives. A slow sender holds no thread, and room only for about what it
 * has sent. Both ways to read need a request that has been made asynchronous.
 */
final class RequestBody implements ReadListener, AutoCloseable {
  private static final int FIRST_BYTES = 16 << 10;

  /** How long the rest of a refused body is read for. */
  private static final Duration LINGER = Duration.ofSeconds(1);

  /** Nothing reads it, so all requests can share it. */
  private static final byte[] BIN = new byte[64 << 10];

  private final HttpServletRequest request;
  private final BodyLimit limit;
  private final Semaphore room;
  private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean listens;
  private byte[] bytes = {};
  private int length;
  private int held;

  /** {@code room} has a permit for each byte that all bodies together may still take. */
  RequestBody(HttpServletRequest request, BodyLimit limit, Semaphore room) {
    this.request = request;
    this.limit = limit;
    this.room = room;
  }

  CompletableFuture<byte[]> read(Duration patience) {
    listen();
    return whole
        .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            thrown -> {
              throw new CompletionException(
                  thrown instanceof TimeoutException || thrown instanceof IOException
                      ? new ServiceUnavailableResponse(
                          "the body broke off, or took over " + patience.toSeconds() + " s")
                      : thrown);
            });
  }

  /** Whether a sender is still writing. One that has asked for leave to begin is not. */
  boolean isUnderWay() {
    return listens ? !ended.isDone() : request.getHeader(Header.EXPECT) == null;
  }

  /**
   * Throws the rest away. Many senders read no answer until they have written all, and would take a
   * closed connection for a fault of the network, and try again.
   */
  CompletableFuture<Boolean> discard() {
    whole.cancel(false);
    if (!listens) {
      listen();
    }
    return ended.completeOnTimeout(false, LINGER.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void listen() {
    listens = true;
    try {
      request.getInputStream().setReadListener(this);
    } catch (IOException e) {
      onError(e);
    }
  }

  @Override
  public void onDataAvailable() throws IOException {
    ServletInputStream in = request.getInputStream();
    boolean more = true;
    while (more && !ended.isDone() && in.isReady()) {
      try {
        more = readFrom(in);
      } catch (HttpResponseException refusal) {
        whole.completeExceptionally(refusal);
      }
    }
  }

  private synchronized boolean readFrom(ServletInputStream in) throws IOException {
    if (whole.isDone()) {
      return in.read(BIN) >= 0;
    }
    if (length == bytes.length) {
      grow();
    }
    int count = in.read(bytes, length, bytes.length - length);
    length += Math.max(0, count);
    limit.check(length, "");
    return count >= 0;
  }

  /** To one byte past the most that may come, since a read needs room to find the end. */
  private void grow() {
    long declared = request.getContentLengthLong();
    long most = (declared < 0 ? limit.bytes() : declared) + 1;
    int size = (int) Math.min(most, Math.max(FIRST_BYTES, 2L * length));
    if (!room.tryAcquire(size - held)) {
      throw new ServiceUnavailableResponse("too many bytes are on their way in; try again");
    }
    held = size;
    bytes = Arrays.copyOf(bytes, size);
  }

  @Override
  public void onAllDataRead() {
    ended.complete(true);
    whole.complete(takeBytes());
  }

  @Override
  public void onError(Throwable thrown) {
    ended.complete(false);
    whole.completeExceptionally(thrown instanceof IOException ? thrown : new IOException(thrown));
  }

  private synchronized byte[] takeBytes() {
    byte[] body = Arrays.copyOf(bytes, length);
    bytes = new byte[0];
    length = 0;
    return body;
  }

  /** Gives the room back. Call it once the body has been used, or has failed. */
  @Override
  public synchronized void close() {
    room.release(held);
    held = 0;
    bytes = new byte[0];
    length = 0;
  }
}

package io.surd.app.internal.notify;

import java.util.concurrent.atomic.AtomicLong;

/** How the deliveries to one kind of receiver are going. Alert records, but for the requests. */
public record DeliveryCounts(
    AtomicLong delivered, AtomicLong refused, AtomicLong waiting, AtomicLong failedRequests) {
  DeliveryCounts() {
    this(new AtomicLong(), new AtomicLong(), new AtomicLong(), new AtomicLong());
  }
}

/** Throughput, scale and latency on a real broker, and the reservoir beside sketches. */
@NullMarked
package io.surd.benchmarks.stream;

import org.jspecify.annotations.NullMarked;

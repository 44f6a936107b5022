/** What decoding costs, by input format. */
@NullMarked
package io.surd.benchmarks.input;

import org.jspecify.annotations.NullMarked;

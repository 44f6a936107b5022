/** How fast files are read and replayed, and how fast oversized ones are refused. */
@NullMarked
package io.surd.benchmarks.files;

import org.jspecify.annotations.NullMarked;

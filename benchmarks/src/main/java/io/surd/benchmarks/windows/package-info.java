/** What windows that overflow their reservoir cost, and how exact their models are. */
@NullMarked
package io.surd.benchmarks.windows;

import org.jspecify.annotations.NullMarked;

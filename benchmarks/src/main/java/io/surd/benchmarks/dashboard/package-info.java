/** What the dashboard costs in memory and time at many keys. */
@NullMarked
package io.surd.benchmarks.dashboard;

import org.jspecify.annotations.NullMarked;

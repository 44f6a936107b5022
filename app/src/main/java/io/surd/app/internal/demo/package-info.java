/** The demo command and its simulated traffic. */
@NullMarked
package io.surd.app.internal.demo;

import org.jspecify.annotations.NullMarked;

/** What operators tell the running service, and what it answers. */
@NullMarked
package io.surd.topology.internal.command;

import org.jspecify.annotations.NullMarked;

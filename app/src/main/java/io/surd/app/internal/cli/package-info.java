/** The command line: parsing, the sources of settings, and exit codes. */
@NullMarked
package io.surd.app.internal.cli;

import org.jspecify.annotations.NullMarked;

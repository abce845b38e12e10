/** The entry point, and the exit code and the message for each kind of failure. */
@NullMarked
package io.github.chisum.cli;

import org.jspecify.annotations.NullMarked;

/** The commands, what they read and what they print. */
@NullMarked
package io.github.chisum.cli;

import org.jspecify.annotations.NullMarked;

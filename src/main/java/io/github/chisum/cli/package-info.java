/** The entry points, and one file for each command, with the screens that only it prints. */
@NullMarked
package io.github.chisum.cli;

import org.jspecify.annotations.NullMarked;

/** One class for each command, and the options that commands share. */
@NullMarked
package io.github.chisum.cli.commands;

import org.jspecify.annotations.NullMarked;

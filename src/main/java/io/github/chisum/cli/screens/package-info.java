/** What the commands print for people to read. */
@NullMarked
package io.github.chisum.cli.screens;

import org.jspecify.annotations.NullMarked;

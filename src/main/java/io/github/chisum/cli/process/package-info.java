/** What every entry point needs: exit codes, Spark's log, and the parent process. */
@NullMarked
package io.github.chisum.cli.process;

import org.jspecify.annotations.NullMarked;

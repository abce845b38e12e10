/** The launcher's way to spark-submit. */
@NullMarked
package io.github.chisum.cli.launch;

import org.jspecify.annotations.NullMarked;

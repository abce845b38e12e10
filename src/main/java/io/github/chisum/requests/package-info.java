/** The work of the commands that need no Spark: a request goes in, and a record comes out. */
@NullMarked
package io.github.chisum.requests;

import org.jspecify.annotations.NullMarked;

/** The rows of a block, the fields that they are about, and the laws that tie their columns. */
@NullMarked
package io.github.chisum.engine.rows;

import org.jspecify.annotations.NullMarked;

/** The comparison of the stored rows of two tables. */
@NullMarked
package io.github.chisum.table.compare;

import org.jspecify.annotations.NullMarked;

/** The comparison of a table with a user's list, with Parquet, or with another table. */
@NullMarked
package io.github.chisum.compare;

import org.jspecify.annotations.NullMarked;

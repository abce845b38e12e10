/** Merging tables, and comparing a table with another or with Parquet. */
@NullMarked
package io.github.chisum.spark.merge;

import org.jspecify.annotations.NullMarked;

/** The stored table: its folders, its Parquet files, and how a block is published. */
@NullMarked
package io.github.chisum.table;

import org.jspecify.annotations.NullMarked;

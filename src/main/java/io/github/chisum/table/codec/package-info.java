/**
 * The one writer, reader and digest of the Parquet files of blocks. They are driven by a layer's
 * columns.
 */
@NullMarked
package io.github.chisum.table.codec;

import org.jspecify.annotations.NullMarked;

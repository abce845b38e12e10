/** Encoding and decoding of Parquet files. */
@NullMarked
package io.github.chisum.store.parquet;

import org.jspecify.annotations.NullMarked;

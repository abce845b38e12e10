/** The insides of the data source: its options, the narrowing of a scan, and columns for Spark. */
@NullMarked
package io.github.chisum.spark.source;

import org.jspecify.annotations.NullMarked;

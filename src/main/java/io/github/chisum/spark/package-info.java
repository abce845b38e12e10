/** The Spark jobs, the data source and the SQL functions. */
@NullMarked
package io.github.chisum.spark;

import org.jspecify.annotations.NullMarked;

/** Spark's settings and memory, and the running of tasks. */
@NullMarked
package io.github.chisum.spark.cluster;

import org.jspecify.annotations.NullMarked;

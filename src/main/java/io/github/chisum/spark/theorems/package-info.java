/** The job that checks the paper over a range. */
@NullMarked
package io.github.chisum.spark.theorems;

import org.jspecify.annotations.NullMarked;

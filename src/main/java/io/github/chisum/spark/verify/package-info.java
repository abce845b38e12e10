/**
 * The insides of verify: what is checked in a block, in the names of files and in the statistics.
 */
@NullMarked
package io.github.chisum.spark.verify;

import org.jspecify.annotations.NullMarked;

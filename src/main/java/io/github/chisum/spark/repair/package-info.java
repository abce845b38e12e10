/** The command verify as a whole: its verdict, and the run that repairs a table. */
@NullMarked
package io.github.chisum.spark.repair;

import org.jspecify.annotations.NullMarked;

/** The main job: its plan, its tasks, and its closing checks. */
@NullMarked
package io.github.chisum.spark.tabulate;

import org.jspecify.annotations.NullMarked;

/** The insides of the command sql: the views, scripts, and the traps that a query may fall into. */
@NullMarked
package io.github.chisum.spark.sql;

import org.jspecify.annotations.NullMarked;

/** The one list of functions, which Spark's SQL, the command classno and Python all call. */
@NullMarked
package io.github.chisum.functions;

import org.jspecify.annotations.NullMarked;

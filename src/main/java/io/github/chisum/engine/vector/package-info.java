/** The hot loops in the Vector API. No other package imports the incubator module. */
@NullMarked
package io.github.chisum.engine.vector;

import org.jspecify.annotations.NullMarked;

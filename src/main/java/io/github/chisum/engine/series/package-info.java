/** The insides of the method series: χ at small arguments, the weights, and the error bound. */
@NullMarked
package io.github.chisum.engine.series;

import org.jspecify.annotations.NullMarked;

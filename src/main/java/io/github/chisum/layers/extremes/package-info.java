/** The layer extremes: how high and how low the partial sums of χ get, and where. */
@NullMarked
package io.github.chisum.layers.extremes;

import org.jspecify.annotations.NullMarked;

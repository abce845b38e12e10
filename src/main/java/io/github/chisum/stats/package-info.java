/** Tallies of rows that can be merged in any order, and the random model. */
@NullMarked
package io.github.chisum.stats;

import org.jspecify.annotations.NullMarked;

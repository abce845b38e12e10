/** Three ways from a range of N to checked rows: direct, sieve and series. */
@NullMarked
package io.github.chisum.engine;

import org.jspecify.annotations.NullMarked;

/** Primes, the Kronecker symbol and fundamental discriminants, in exact integers. */
@NullMarked
package io.github.chisum.arithmetic;

import org.jspecify.annotations.NullMarked;

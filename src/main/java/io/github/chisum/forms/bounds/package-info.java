/** Proved upper bounds on the class number, from the primes that split. */
@NullMarked
package io.github.chisum.forms.bounds;

import org.jspecify.annotations.NullMarked;

/** The insides of the method sieve: reduced forms counted along a progression of N. */
@NullMarked
package io.github.chisum.engine.sieve;

import org.jspecify.annotations.NullMarked;

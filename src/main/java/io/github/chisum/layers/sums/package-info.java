/** The layers sums_B: the sums E_k(B) of each field, for one base B each. */
@NullMarked
package io.github.chisum.layers.sums;

import org.jspecify.annotations.NullMarked;

/** The layer that every table has: a row for each field, with h and the twelfths. */
@NullMarked
package io.github.chisum.layers.fields;

import org.jspecify.annotations.NullMarked;

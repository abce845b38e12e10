/** One subpackage for each layer, and what they share. */
@NullMarked
package io.github.chisum.layers;

import org.jspecify.annotations.NullMarked;

/** The layer {@code groups}: the class group of every field of a table. */
@NullMarked
package io.github.chisum.layers.groups;

import org.jspecify.annotations.NullMarked;

/** The random models of χ and of the class group, and their limit laws. */
@NullMarked
package io.github.chisum.model;

import org.jspecify.annotations.NullMarked;

/**
 * From a block to checked rows: the grid, the checks, and one engine for each method. A method's
 * insides belong in the package of its name.
 */
@NullMarked
package io.github.chisum.engine;

import org.jspecify.annotations.NullMarked;

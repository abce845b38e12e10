/** The choice between the vector loops and the scalar ones. */
@NullMarked
package io.github.chisum.engine.kernel;

import org.jspecify.annotations.NullMarked;

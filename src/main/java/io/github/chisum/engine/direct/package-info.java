/** The insides of the method direct: χ added up over a whole period. */
@NullMarked
package io.github.chisum.engine.direct;

import org.jspecify.annotations.NullMarked;

/** The checked values of one field or order at a time. */
@NullMarked
package io.github.chisum.engine.single;

import org.jspecify.annotations.NullMarked;

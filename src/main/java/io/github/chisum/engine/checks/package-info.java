/** The checks that every row gets, whatever method has computed it. */
@NullMarked
package io.github.chisum.engine.checks;

import org.jspecify.annotations.NullMarked;

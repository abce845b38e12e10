/** The four methods, each in one class with its engine, its costs, its memory and its samples. */
@NullMarked
package io.github.chisum.engine.methods;

import org.jspecify.annotations.NullMarked;

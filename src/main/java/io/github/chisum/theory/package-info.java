/**
 * Joseph Lewittes, <i>The class number formula for imaginary quadratic fields</i>, as code to read
 * beside it. Every sum here is taken term by term.
 */
@NullMarked
package io.github.chisum.theory;

import org.jspecify.annotations.NullMarked;

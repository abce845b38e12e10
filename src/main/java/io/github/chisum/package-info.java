/** Holds only the mark {@code Internal}. The page on architecture maps the packages below. */
@NullMarked
package io.github.chisum;

import org.jspecify.annotations.NullMarked;

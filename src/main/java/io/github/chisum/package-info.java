/**
 * Holds the version, and the marks {@code Internal} and {@code Frozen}. The page on architecture
 * maps the packages below.
 */
@NullMarked
package io.github.chisum;

import org.jspecify.annotations.NullMarked;

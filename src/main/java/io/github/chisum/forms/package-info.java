/**
 * Binary quadratic forms of negative discriminant, and their class groups. This is the plain
 * version, written to be read, and it judges the fast one.
 */
@NullMarked
package io.github.chisum.forms;

import org.jspecify.annotations.NullMarked;

/** The insides of the method {@code shanks}: proved class numbers for many fields side by side. */
@NullMarked
package io.github.chisum.engine.shanks;

import org.jspecify.annotations.NullMarked;

/**
 * The path of S(x) = χ(1) + … + χ(x), for a fundamental discriminant of either sign. S averaged
 * against a Gaussian has a short Fourier series, and differs from S only by the terms near x.
 */
@NullMarked
package io.github.chisum.engine.path;

import org.jspecify.annotations.NullMarked;

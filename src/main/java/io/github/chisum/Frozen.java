package io.github.chisum;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an {@link Internal} class that version 1.0 released as public. Its name, its package and
 * the members that it had then must stay; {@code .ci/released} checks that they do.
 */
@Internal
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Frozen {}

package io.github.chisum;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class or method that is public only so that another package of chisum can call it. Such a
 * class is left out of the Javadoc. Either may change unless an earlier release had it without this
 * mark.
 */
@Internal
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Internal {}

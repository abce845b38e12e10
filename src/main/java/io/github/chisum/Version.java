package io.github.chisum;

import java.util.Objects;

/** The version of this chisum. */
public final class Version {
  /** Such as 1.3.0, from the manifest of the jar. */
  public static final String NUMBER =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "(not packaged)");

  private Version() {}
}

package io.github.chisum;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A column of a small table whose rows are lists of values. */
public record Column(String name, Type type) implements Serializable {
  /** An SQL type. Its values are Integer, Long, Double, Boolean, String and a List of Long. */
  public enum Type {
    INT,
    BIGINT,
    DOUBLE,
    BOOLEAN,
    STRING,
    BIGINTS
  }

  /** Reads a declaration such as "h BIGINT, prime BOOLEAN". */
  public static List<Column> parse(String declaration) {
    return Arrays.stream(declaration.split(", ", -1))
        .map(column -> column.split(" ", -1))
        .map(words -> new Column(words[0], Type.valueOf(words[1])))
        .toList();
  }
}

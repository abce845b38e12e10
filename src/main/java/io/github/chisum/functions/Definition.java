package io.github.chisum.functions;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One function. Its name and its types are the same in SQL and in Python.
 *
 * @param summary a sentence on what it returns, and on its limits
 * @param example some arguments, an arrow and their value, as Python writes them; the tests run it
 * @param searches whether it searches for the class group of its first argument, and refuses one
 *     that is no discriminant
 * @param parameters the types of its arguments by their names, in order
 * @param shared a quicker way for many rows with one first argument, if it has one
 */
public record Definition(
    String name,
    Map<String, ValueType> parameters,
    ValueType result,
    String summary,
    String example,
    Body body,
    boolean searches,
    @Nullable SharedBody shared) {
  /** The code of a function. It throws BadInputException for an argument beyond its limits. */
  public interface Body {
    @Nullable Object of(Arguments arguments);
  }

  /** The code of a function of two integers, for many values of the second. */
  public interface SharedBody {
    long[] of(long first, long[] seconds, Progress progress);
  }

  /** Reads a declaration such as "p_rank(invariants BIGINTS, p BIGINT) INT". */
  static Definition of(String declaration, String summary, String example, Body body) {
    List<String> words = List.of(declaration.split("[(), ]+", -1));
    Map<String, ValueType> parameters = new LinkedHashMap<>();
    for (int i = 1; i < words.size() - 1; i += 2) {
      parameters.put(words.get(i), ValueType.valueOf(words.get(i + 1)));
    }
    return new Definition(
        words.get(0),
        parameters,
        ValueType.valueOf(words.get(words.size() - 1)),
        summary,
        example,
        body,
        false,
        null);
  }

  /**
   * Returns the checked value, or null if an argument is null.
   *
   * @param arguments numbers of any class, text, booleans, or lists of those
   */
  public @Nullable Object call(List<? extends @Nullable Object> arguments, Progress progress) {
    if (arguments.size() != parameters.size()) {
      throw new BadInputException("Write " + signature() + ".");
    }
    for (Object argument : arguments) {
      if (argument == null) {
        return null;
      }
    }
    return body.of(new Arguments(this, arguments, progress));
  }

  /** Returns the function that gives null where this one refuses its arguments. */
  Definition orNull() {
    return new Definition(
        "try_" + name,
        parameters,
        result,
        "The same as " + name + ", but NULL for a bad argument.",
        example,
        arguments -> {
          try {
            return body.of(arguments);
          } catch (BadInputException e) {
            return null;
          }
        },
        false,
        shared);
  }

  /** Returns this function, marked as one that {@link #searches}. */
  Definition searching() {
    return new Definition(name, parameters, result, summary, example, body, true, shared);
  }

  Definition sharing(SharedBody forMany) {
    return new Definition(name, parameters, result, summary, example, body, searches, forMany);
  }

  /** Returns its name and those of its arguments, as in "kronecker(a, n)". */
  public String signature() {
    return name + "(" + String.join(", ", parameters.keySet()) + ")";
  }
}

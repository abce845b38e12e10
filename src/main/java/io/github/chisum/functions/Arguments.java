package io.github.chisum.functions;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.forms.BigForm;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, none of which is null. Each is read exactly, or refused. */
public record Arguments(
    Definition function, List<? extends @Nullable Object> values, Progress progress) {
  long whole(int index) {
    return whole(values.get(index));
  }

  BigInteger large(int index) {
    return large(values.get(index));
  }

  private BigInteger large(@Nullable Object value) {
    if (value instanceof BigInteger number) {
      return number;
    } else if (value instanceof Long || value instanceof Integer) {
      return BigInteger.valueOf(((Number) value).longValue());
    }
    return value instanceof String text
        ? Notation.bigNumber(text)
        : exact(value).orElseThrow(() -> refusal("an exact whole number, not '" + value + "'"));
  }

  BigForm form(int index) {
    if (!(values.get(index) instanceof List<?> list) || list.size() != 3) {
      throw refusal("a form, as its three coefficients");
    }
    return BigForm.of(large(list.get(0)), large(list.get(1)), large(list.get(2)));
  }

  /** Reads the discriminant of a field, and finds its group. */
  SingleOrder field(int index) {
    return SingleOrder.ofField(large(index), progress);
  }

  /** Reads any negative discriminant, and finds the group of its field. */
  SingleOrder order(int index) {
    return SingleOrder.of(large(index), progress);
  }

  /** Reads a small number within bounds. */
  int within(int index, int least, int greatest) {
    long number = whole(index);
    if (number < least || number > greatest) {
      throw refusal(nameOf(index) + " from " + least + " to " + greatest + ", not " + number);
    }
    return (int) number;
  }

  /** Reads the orders of the cyclic factors of a group. */
  long[] group(int index) {
    long[] orders;
    if (values.get(index) instanceof long[] given) {
      orders = given;
    } else if (values.get(index) instanceof List<?> list) {
      orders = list.stream().mapToLong(this::whole).toArray();
    } else {
      throw refusal("an array first, such as array(4, 2) or class_group(d)");
    }
    for (long order : orders) {
      if (order < 1) {
        throw refusal("a finite group, whose factors are positive, not " + Arrays.toString(orders));
      }
    }
    return orders;
  }

  /** Tells whether an argument came as a long, which is far quicker to work with. */
  boolean isLong(int index) {
    return values.get(index) instanceof Long;
  }

  boolean flag(int index) {
    if (!(values.get(index) instanceof Boolean flag)) {
      throw wrongTypes();
    }
    return flag;
  }

  double real(int index) {
    if (!(values.get(index) instanceof Number number) || Double.isNaN(number.doubleValue())) {
      throw wrongTypes();
    }
    return number.doubleValue();
  }

  private BadInputException wrongTypes() {
    Map<ValueType, String> needs =
        Map.of(ValueType.BOOLEAN, "true or false for ", ValueType.DOUBLE, "a number for ");
    return new BadInputException(
        function.parameters().entrySet().stream()
            .filter(parameter -> needs.containsKey(parameter.getValue()))
            .map(parameter -> needs.get(parameter.getValue()) + parameter.getKey())
            .collect(Collectors.joining(", and ", function.signature() + " needs ", ".")));
  }

  private String nameOf(int index) {
    return List.copyOf(function.parameters().keySet()).get(index);
  }

  BadInputException refusal(String need) {
    return new BadInputException(function.name() + " needs " + need + ".");
  }

  private long whole(@Nullable Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    } else if (value instanceof String text) {
      return Notation.number(text);
    }
    return exact(value)
        .filter(number -> number.bitLength() < Long.SIZE)
        .orElseThrow(() -> refusal("an exact whole number that fits a BIGINT, not '" + value + "'"))
        .longValue();
  }

  private static Optional<BigInteger> exact(@Nullable Object value) {
    // From here up a floating-point number may be a rounded neighbour of what was meant.
    double exactBelow =
        value instanceof Float ? 0x1p24 : value instanceof Double ? 0x1p53 : Double.MAX_VALUE;
    if (!(value instanceof Number number && Math.abs(number.doubleValue()) < exactBelow)) {
      return Optional.empty();
    }
    BigDecimal decimal = new BigDecimal(number.toString()).stripTrailingZeros();
    return decimal.scale() <= 0 ? Optional.of(decimal.toBigInteger()) : Optional.empty();
  }
}

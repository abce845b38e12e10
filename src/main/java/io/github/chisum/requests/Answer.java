package io.github.chisum.requests;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a request, as a small table.
 *
 * @param rows the values of each row: numbers, booleans, text, lists of those, or null
 */
public record Answer(List<String> names, List<List<@Nullable Object>> rows) {}

package io.github.chisum.requests;

import io.github.chisum.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a request, as a small table.
 *
 * @param rows the values of each row: numbers, booleans, text, lists of those, or null
 */
@Internal
public record Answer(List<String> names, List<List<@Nullable Object>> rows) {}

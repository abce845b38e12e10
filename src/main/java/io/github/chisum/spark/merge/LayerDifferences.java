package io.github.chisum.spark.merge;

import io.github.chisum.Internal;
import io.github.chisum.table.Layer;
import io.github.chisum.table.compare.Differences;
import java.util.List;

/**
 * The outcome of comparing one layer of a table, with the names of the columns that were compared.
 */
@Internal
public record LayerDifferences(Layer layer, List<String> columns, Differences differences) {}

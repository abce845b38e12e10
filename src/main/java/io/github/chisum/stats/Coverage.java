package io.github.chisum.stats;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Block;
import java.io.Serializable;

/** What a finished block holds, and how it was checked: a row of the table {@code coverage}. */
@Internal
@Frozen
public record Coverage(Block block, long fields, long fullChecks, long seriesChecks, String sha256)
    implements Serializable {}

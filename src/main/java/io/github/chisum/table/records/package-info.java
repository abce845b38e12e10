/** What a table records about itself, and the status that follows from that. */
@NullMarked
package io.github.chisum.table.records;

import org.jspecify.annotations.NullMarked;

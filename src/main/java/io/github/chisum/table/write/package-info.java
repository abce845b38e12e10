/** The right to write to a table, and the work of the tasks that do. */
@NullMarked
package io.github.chisum.table.write;

import org.jspecify.annotations.NullMarked;
